# Every build has the target, so that the linters see it. Only the fuzz preset can link it.
add_library(parsers OBJECT EXCLUDE_FROM_ALL parsers.cpp)
target_link_libraries(parsers PUBLIC vane_case vane_support)
vane_publish(parsers PUBLIC ${PROJECT_SOURCE_DIR}/src/measure measure)
if(VANE_FUZZ)
    # The one parser above the case layer comes alone, which spares compiling the solver.
    add_executable(parsers_fuzzer ${PROJECT_SOURCE_DIR}/src/piv/vector_map.cpp)
    target_link_libraries(parsers_fuzzer PRIVATE parsers -fsanitize=fuzzer,address,undefined)
    foreach(target vane_base vane_grid vane_case parsers_fuzzer)
        target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
    endforeach()
endif()
