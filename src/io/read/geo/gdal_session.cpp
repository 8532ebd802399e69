#include "io/read/geo/gdal_session.hpp"

#include <fmt/core.h>

#include <array>
#include <atomic>
#include <memory>
#include <utility>

#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

thread_local GdalSession* innermost_session = nullptr;

constexpr std::array<std::pair<Gdal::Name, Gdal::Name>, 11> gdal_settings = {{
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"ALLOW_OGR_SQL_FUNCTIONS_FROM_TRIGGER_AND_VIEW", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    {"LIBKML_ID_FIELD", "placemark"},  // As "id" it would win over the name.
    {"OGR_XLSX_HEADERS", "DISABLE"},   // A sheet is read like any other table.
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"SHAPE_RESTORE_SHX", "YES"},
}};

std::string new_memory_folder() {
  static std::atomic<unsigned long> count = 0;
  return fmt::format("/vsimem/kconnect-{}", ++count);
}

}  // namespace

GdalSession::GdalSession(std::string_view file, std::string_view purpose)
    : gdal_(&Gdal::require(file, purpose)),
      file_(file),
      folder_(new_memory_folder()),
      outer_(std::exchange(innermost_session, this)) {
  gdal_->push_error_handler(note_error);
  apply_settings(true);
}

GdalSession::~GdalSession() {
  for (const std::string& name : list(folder_)) gdal_->remove_file(path_of(name).c_str());
  gdal_->remove_file(folder_.c_str());
  apply_settings(outer_ != nullptr);
  gdal_->pop_error_handler();
  innermost_session = outer_;
}

void GdalSession::apply_settings(bool on) const {
  for (const auto& [key, value] : gdal_settings) gdal_->set_thread_option(key, on ? value : nullptr);
}

void GdalSession::note_error(int level, int /*code*/, Gdal::Name message) {
  constexpr int failure_level = 3;
  if (level >= failure_level && innermost_session->failure_.empty()) innermost_session->failure_ = message;
}

void GdalSession::require(bool succeeded, std::string_view complaint) const {
  if (succeeded && failure_.empty()) return;
  constexpr std::size_t longest = 200;
  std::string cause = failure_.substr(0, longest);
  for (std::size_t at = 0; (at = cause.find(folder_, at)) != std::string::npos;) cause.erase(at, folder_.size() + 1);
  fail(file_, 0, fmt::format("{}{}{}", complaint, cause.empty() ? "" : ": ", printable(trim(cause))));
}

std::string GdalSession::store(std::string_view name, std::string_view bytes) const {
  std::string path = path_of(name);
  const std::unique_ptr<void, int (*)(void*)> copy(gdal_->open_file(path.c_str(), "wb"), gdal_->close_file);
  require(copy && gdal_->write_file(bytes.data(), 1, bytes.size(), copy.get()) == bytes.size(), "cannot be copied");
  return path;
}

std::string GdalSession::load(const std::string& path, std::size_t enough) const {
  const std::unique_ptr<void, int (*)(void*)> opened(gdal_->open_file(path.c_str(), "rb"), gdal_->close_file);
  require(opened != nullptr, "cannot be unpacked");
  std::string bytes;
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (const std::size_t size = gdal_->read_file(chunk.data(), 1, chunk.size(), opened.get())) {
    bytes.append(chunk, 0, size);
    if (bytes.size() > enough) break;
  }
  require(true, "cannot be unpacked");
  return bytes;
}

std::vector<std::string> GdalSession::list(const std::string& path) const {
  const std::unique_ptr<char*, void (*)(char**)> listed(gdal_->list_folder(path.c_str()), gdal_->free_list);
  std::vector<std::string> names;
  for (char** name = listed.get(); name != nullptr && *name != nullptr; ++name) names.emplace_back(*name);
  return names;
}

Gdal::Owned GdalSession::open(const std::string& path, std::initializer_list<Gdal::Name> drivers,
                              const std::string& option) const {
  constexpr unsigned read_vectors = 0x04;
  std::vector<Gdal::Name> allowed = drivers;
  allowed.push_back(nullptr);
  const std::array<Gdal::Name, 2> options{option.empty() ? nullptr : option.c_str(), nullptr};
  Gdal::Owned dataset(gdal_->open(path.c_str(), read_vectors, allowed.data(), options.data(), nullptr), gdal_->close);
  require(dataset != nullptr, "is damaged, or holds no features");
  return dataset;
}

}  // namespace kconnect::reading
