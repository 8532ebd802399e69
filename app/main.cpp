#include "run.hpp"

int main(int argc, char** argv) { return kconnect::cli::run(argc, argv); }
