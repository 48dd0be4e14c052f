set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
# Each target chooses its own level of optimisation.
set(CMAKE_CXX_FLAGS_RELEASE "")

# Designated initialisers leave the other members at their defaults on purpose.
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Wno-missing-field-initializers>")
# GCC takes the sources of a unity build for headers, and then warns of their file-local types.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
# Some MPIs ask for this, and a precompiled header must agree with all its users.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-pthread>)
if(VANE_WERROR)
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Werror> $<$<COMPILE_LANGUAGE:CUDA>:-Werror=all-warnings>)
endif()

find_program(CCACHE ccache)
if(CCACHE)
    # Without this sloppiness ccache passes over all that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_SLOPPINESS=pch_defines,time_macros
        ${CCACHE})
    set(CMAKE_CUDA_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

if(VANE_BACKEND STREQUAL "cuda")
    include(cmake/cuda.cmake)
elseif(NOT VANE_BACKEND MATCHES "^(cpu|checked)$")
    message(FATAL_ERROR "VANE_BACKEND must be cpu, checked or cuda, not '${VANE_BACKEND}'")
endif()

# vane_optimize(TARGET FLAG...): the flags of a release build.
function(vane_optimize target)
    target_compile_options(${target} PRIVATE "$<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:${ARGN}>")
endfunction()
