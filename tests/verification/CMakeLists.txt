vane_tests(verification USES app)

# The same expectations must hold when the blocks are split among ranks.
add_test(NAME Verification.OnThreeRanks
         COMMAND ${MPIEXEC_EXECUTABLE} --oversubscribe -n 3 $<TARGET_FILE:verification_tests> --gtest_brief=1
                 --gtest_filter=UniformStream.*:WallDistance.*:Periodic.*:Couette.*:Lines.*)
set_tests_properties(Verification.OnThreeRanks PROPERTIES ENVIRONMENT "${VANE_MPI_TEST_ENVIRONMENT}" PROCESSORS 2
                     LABELS verification TIMEOUT 600)
