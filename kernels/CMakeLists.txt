# Small vectors and matrices, the same on every back end, so that host layers can use them alone.
add_library(vane_math INTERFACE)
vane_publish(vane_math INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/math kernels/math)

# vane_launches_kernels(TARGET SOURCE...): compiles those sources for the back end.
function(vane_launches_kernels target)
    if(VANE_BACKEND STREQUAL "cuda")
        set(flags --extended-lambda --expt-relaxed-constexpr -Werror=all-warnings
                  "-DVANE_DEVICE_CODE=__host__ __device__")
        set_source_files_properties(${ARGN} PROPERTIES LANGUAGE CUDA)
        target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:${flags}>")
    elseif(VANE_BACKEND STREQUAL "checked")
        target_compile_options(${target} PRIVATE -O1)
    else()
        # Without errno and traps the compiler may vectorise square roots and selections. No result changes.
        target_compile_options(${target} PRIVATE -O3 -fno-math-errno -fno-trapping-math)
        # A flux is a long chain of dependent operations. Interleaving its strands saves a fifth of its time.
        target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")
        if(VANE_NATIVE AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
            target_compile_options(${target} PRIVATE -march=native -mprefer-vector-width=512)
        elseif(VANE_NATIVE)
            target_compile_options(${target} PRIVATE -mcpu=native)
        endif()
        if(NOT VANE_VECTORIZE)
            target_compile_options(${target} PRIVATE -fno-tree-vectorize)
        endif()
    endif()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS */*.cpp exec/${VANE_BACKEND}/*.cpp)
add_library(vane_kernels STATIC ${sources})
vane_publish(vane_kernels PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} kernels)
vane_launches_kernels(vane_kernels ${sources})
string(TOUPPER ${VANE_BACKEND} backend)
target_compile_definitions(vane_kernels PUBLIC VANE_${backend})
if(VANE_BACKEND STREQUAL "cpu")
    target_link_libraries(vane_kernels PRIVATE OpenMP::OpenMP_CXX)
endif()
