set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Only kernels gain from -O3; they ask for it themselves.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Werror>")
# Designated initialisers leave the other members at their defaults on purpose.
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wno-missing-field-initializers>")

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
    set(CMAKE_CUDA_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

if(VANE_BACKEND STREQUAL "cuda")
    enable_language(CUDA)
    list(PREPEND CMAKE_CUDA_COMPILER_LAUNCHER ${PROJECT_SOURCE_DIR}/cmake/keep-ptxas-report)
    # CMake 3.25.1 does not know nvcc's flag for C++20.
    set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA_STANDARD 20)
elseif(NOT VANE_BACKEND MATCHES "^(cpu|checked)$")
    message(FATAL_ERROR "VANE_BACKEND must be cpu, checked or cuda, not '${VANE_BACKEND}'")
endif()

# vane_layer(NAME [USES layer...] [PRIVATE library...]): the current folder as the library vane_NAME.
# A layer sees only the headers of the layers that it uses, so an import in the wrong direction does not compile.
function(vane_layer name)
    cmake_parse_arguments(ARG "" "" "USES;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(vane_${name} STATIC ${sources})
    vane_publish(vane_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${name})
    list(TRANSFORM ARG_USES PREPEND vane_)
    target_link_libraries(vane_${name} PUBLIC ${ARG_USES} PRIVATE ${ARG_PRIVATE})
endfunction()

# Makes `folder` includable as `prefix/...`, and nothing beside it.
function(vane_publish target scope folder prefix)
    set(root ${PROJECT_BINARY_DIR}/layers/${target}/src)
    get_filename_component(parent ${root}/${prefix} DIRECTORY)
    file(MAKE_DIRECTORY ${parent})
    file(CREATE_LINK ${folder} ${root}/${prefix} SYMBOLIC)
    target_include_directories(${target} ${scope} ${root})
endfunction()
