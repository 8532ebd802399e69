#include "io/read/geo/gdal.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <glob.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

// The program, or the Python module, that this code is part of.
std::filesystem::path own_binary() {
  static const char anchor = 0;
  Dl_info info{};
  const bool in_module = dladdr(&anchor, &info) != 0 && std::string_view(info.dli_fname).ends_with(".so");
  std::error_code unknown;
  return std::filesystem::canonical(in_module ? info.dli_fname : "/proc/self/exe", unknown);
}

// Only in the Python environment that kconnect itself is installed in.
std::vector<std::string> libraries_of_pyogrio() {
  const std::filesystem::path folder = own_binary().parent_path();
  std::string pattern;
  for (const char c : folder.parent_path().string()) pattern += {'\\', c};
  if (folder.filename() == "bin") {
    pattern += "/lib*/python3*/*-packages";
  } else if (!pattern.empty() && !folder.filename().string().starts_with("kconnect")) {
    return {};
  }
  glob_t found{};
  glob((pattern + "/pyogrio.libs/libgdal*").c_str(), 0, nullptr, &found);
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

std::vector<std::string> libraries_to_try() {
  if (const char* chosen = std::getenv("KCONNECT_GDAL"); chosen != nullptr && *chosen != '\0') return {chosen};
  std::vector<std::string> paths = libraries_of_pyogrio();
  constexpr int oldest = 28;  // GDAL 3.2. The number grows by one with each release.
  for (int version = oldest + 30; version >= oldest; --version) paths.push_back(fmt::format("libgdal.so.{}", version));
  paths.insert(paths.end(), {"libgdal.so", "libgdal.dylib"});
  return paths;
}

}  // namespace

Gdal::Symbol Gdal::symbol(const char* name) {
  void* const address = dlsym(library_, name);
  complete_ = complete_ && address != nullptr;
  return {address};
}

std::unique_ptr<const Gdal> Gdal::load(const std::string& path) {
  void* const library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) return nullptr;
  std::unique_ptr<const Gdal> gdal(new Gdal(library));
  if (!gdal->complete_) return nullptr;
  // pyogrio's build does not know where its data went.
  if (const auto folder = std::filesystem::path(path).parent_path(); folder.filename() == "pyogrio.libs") {
    const std::filesystem::path package = folder.parent_path() / "pyogrio";
    gdal->set_option("GDAL_DATA", (package / "gdal_data").c_str());
    gdal->set_proj_folders(std::array<Name, 2>{(package / "proj_data").c_str(), nullptr}.data());
  }
  gdal->register_drivers();
  return gdal;
}

const Gdal* Gdal::find() {
  // Never freed, since a thread may still be reading while the program ends.
  static const Gdal* const loaded = []() -> const Gdal* {
    for (const std::string& path : libraries_to_try()) {
      if (auto gdal = load(path)) return gdal.release();
    }
    return nullptr;
  }();
  return loaded;
}

const Gdal& Gdal::require(std::string_view file, std::string_view purpose) {
  if (const Gdal* gdal = find()) return *gdal;
  fail(file, 0,
       fmt::format("{} needs GDAL, which was not found; install it with `make gis` or `pip install 'kconnect[gis]'`",
                   purpose));
}

}  // namespace kconnect::reading
