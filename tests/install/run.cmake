# Installs the build, then builds and runs the example of docs/library.md against that copy, outside the tree.
# Takes SOURCE_DIR, BUILD_DIR and COMPILER.
cmake_minimum_required(VERSION 3.22)

execute_process(COMMAND mktemp -d OUTPUT_VARIABLE scratch OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

function(fail reason)
  file(REMOVE_RECURSE ${scratch})
  message(FATAL_ERROR "${reason}")
endfunction()

# Leaves what the command printed in `output`.
function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${scratch} RESULT_VARIABLE status
                  OUTPUT_VARIABLE printed ERROR_VARIABLE printed)
  if(NOT status EQUAL 0)
    fail("${ARGN}: ${status}\n${printed}")
  endif()
  set(output "${printed}" PARENT_SCOPE)
endfunction()

# Leaves the page's first code block in that language in `block`.
function(first_block language)
  file(READ ${SOURCE_DIR}/docs/library.md page)
  if(NOT page MATCHES "```${language}\n([^`]+)```")
    fail("docs/library.md has no ${language} block")
  endif()
  set(block "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

# Moving the prefix shows that nothing in it names its own path.
run(${CMAKE_COMMAND} --install ${BUILD_DIR} --prefix ${scratch}/staging)
file(RENAME ${scratch}/staging ${scratch}/prefix)
run(${scratch}/prefix/bin/kconnect solve ${SOURCE_DIR}/examples/campus.csv)

first_block(cmake)
file(WRITE ${scratch}/CMakeLists.txt "${block}")
first_block(cpp)
file(WRITE ${scratch}/main.cpp "${block}")
run(${CMAKE_COMMAND} -S . -B build -DCMAKE_PREFIX_PATH=${scratch}/prefix -DCMAKE_CXX_COMPILER=${COMPILER})
run(${CMAKE_COMMAND} --build build)
run(${scratch}/build/planner)
first_block(text)
if(NOT output STREQUAL block)
  fail("The example printed\n${output}but docs/library.md says\n${block}")
endif()

# The public headers need no header that was not installed.
file(GLOB headers ${scratch}/prefix/include/kconnect/*.hpp)
list(TRANSFORM headers PREPEND -include)
run(${COMPILER} -std=c++20 -fsyntax-only -I${scratch}/prefix/include ${headers} -x c++ /dev/null)

file(REMOVE_RECURSE ${scratch})
