# Lets one build folder link the object files of another, so that nothing is compiled twice. There are two kinds:
#
#   HOST      all that launches no kernel, which is the same for every back end
#   KERNELS   the rest, which the ptx preset shares with cuda, and the fuzz preset with checked
#
# A folder borrows a kind from the one that VANE_<kind>_FROM names, if that exists and is set up alike. Otherwise it
# compiles the sources itself.

add_custom_target(vane_configured)

# vane_find_lender(KIND VARIABLE...): sets VANE_<kind>_LENDER if the other folder agrees on all these variables.
function(vane_find_lender kind)
    set(setup "")
    foreach(name ${ARGN})
        string(APPEND setup "${name}=${${name}}\n")
    endforeach()
    set(lender ${VANE_${kind}_FROM})
    set(its_file ${lender}/lent/${kind}/setup.txt)
    if(lender AND NOT lender STREQUAL PROJECT_BINARY_DIR AND EXISTS ${its_file})
        # This brings its lists of object files up to date with the sources.
        execute_process(COMMAND ${CMAKE_COMMAND} --build ${lender} --target vane_configured
                        RESULT_VARIABLE status OUTPUT_QUIET)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${its_file})
        file(READ ${its_file} its_setup)
        string(FIND "${its_setup}" "${setup}" place)
        if(status EQUAL 0 AND place EQUAL 0)
            message(STATUS "${kind} objects come from ${lender}")
            set(VANE_${kind}_LENDER ${lender} PARENT_SCOPE)
            file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/lent/${kind})
            return()
        endif()
        message(STATUS "${kind} objects are compiled here, since ${lender} is set up otherwise")
    endif()
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/lent/${kind}/setup.txt CONTENT "@setup@" @ONLY)
endfunction()

# vane_sources(KIND TARGET SOURCE...): gives the target these sources, or the lender's object files of them.
# Either way, the target's property VANE_OBJECTS lists the object files.
function(vane_sources kind target)
    set(lender ${VANE_${kind}_LENDER})
    set(list lent/${kind}/${target}.txt)
    if(NOT lender OR NOT EXISTS ${lender}/${list})
        target_sources(${target} PRIVATE ${ARGN})
        file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/${list} CONTENT "$<TARGET_OBJECTS:${target}>")
        set_target_properties(${target} PROPERTIES VANE_OBJECTS $<TARGET_OBJECTS:${target}>)
        return()
    endif()
    file(READ ${lender}/${list} objects)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lender}/${list})
    # The terminal admits one command at a time, so two builds never run in the lender's folder at once.
    add_custom_target(${target}_objects COMMAND ${CMAKE_COMMAND} --build ${lender} --target ${target}
                      BYPRODUCTS ${objects} USES_TERMINAL)
    target_sources(${target} PRIVATE ${objects})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX VANE_OBJECTS "${objects}")
    add_dependencies(${target} ${target}_objects)
endfunction()

set(common PROJECT_SOURCE_DIR CMAKE_GENERATOR CMAKE_CXX_COMPILER CMAKE_CXX_COMPILER_VERSION CMAKE_CXX_FLAGS
    CMAKE_BUILD_TYPE ${VANE_DEPENDENCY_VARIABLES})
vane_find_lender(HOST ${common})
if(VANE_FUZZ)
    # Parsers launch no kernel, so any compiler's will do to link them.
    vane_find_lender(KERNELS VANE_BACKEND PROJECT_SOURCE_DIR)
else()
    vane_find_lender(KERNELS VANE_BACKEND ${common} VANE_ARCH VANE_VECTORIZE CMAKE_CUDA_COMPILER CMAKE_CUDA_FLAGS
                     CMAKE_CUDA_ARCHITECTURES)
endif()
