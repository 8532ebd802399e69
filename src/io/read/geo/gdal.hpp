// GDAL's C interface, and PROJ through it. The library is loaded when a file first needs it, so one build of kconnect
// serves with and without it, and nothing else pays for loading it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace kconnect::reading {

/// Declared as in gdal.h, ogr_api.h, ogr_srs_api.h and the cpl_*.h of GDAL 3, whose C interface only grows.
class Gdal {
  struct Symbol {
    void* address;

    template <class Function>
    operator Function*() const {
      return reinterpret_cast<Function*>(address);
    }
  };

  explicit Gdal(void* library) : library_(library) {}
  Symbol symbol(const char* name);

  void* library_;
  bool complete_ = true;

 public:
  /// Null if it is not installed. It is the file that KCONNECT_GDAL names, else pyogrio's, else the system's.
  static const Gdal* find();
  /// Throws InputError, which says that `purpose` needs GDAL and how to install it.
  static const Gdal& require(std::string_view file, std::string_view purpose);

  using Handle = void*;
  using Name = const char*;
  using Names = const char* const*;  ///< Up to a null.
  using Owned = std::unique_ptr<void, void (*)(Handle)>;

  void (*register_drivers)() = symbol("GDALAllRegister");
  void (*set_option)(Name key, Name value) = symbol("CPLSetConfigOption");
  void (*set_thread_option)(Name key, Name value) = symbol("CPLSetThreadLocalConfigOption");
  void (*push_error_handler)(void (*)(int level, int code, Name message)) = symbol("CPLPushErrorHandler");
  void (*pop_error_handler)() = symbol("CPLPopErrorHandler");
  void (*free)(void*) = symbol("VSIFree");

  Handle (*open_file)(Name path, Name mode) = symbol("VSIFOpenL");
  std::size_t (*read_file)(void* bytes, std::size_t size, std::size_t count, Handle) = symbol("VSIFReadL");
  std::size_t (*write_file)(const void* bytes, std::size_t size, std::size_t count, Handle) = symbol("VSIFWriteL");
  int (*close_file)(Handle) = symbol("VSIFCloseL");
  char** (*list_folder)(Name path) = symbol("VSIReadDirRecursive");
  void (*free_list)(char**) = symbol("CSLDestroy");
  int (*remove_file)(Name path) = symbol("VSIUnlink");

  Handle (*open)(Name path, unsigned flags, Names drivers, Names options, Names siblings) = symbol("GDALOpenEx");
  Handle (*driver)(Name) = symbol("GDALGetDriverByName");
  Handle (*create)(Handle driver, Name path, int, int, int, int, Names options) = symbol("GDALCreate");
  void (*close)(Handle dataset) = symbol("OGR_DS_Destroy");
  Handle (*query)(Handle dataset, Name sql, Handle filter, Name dialect) = symbol("GDALDatasetExecuteSQL");
  void (*end_query)(Handle dataset, Handle layer) = symbol("GDALDatasetReleaseResultSet");
  int (*begin_changes)(Handle dataset, int force) = symbol("GDALDatasetStartTransaction");
  int (*commit_changes)(Handle dataset) = symbol("GDALDatasetCommitTransaction");

  int (*layer_count)(Handle dataset) = symbol("GDALDatasetGetLayerCount");
  Handle (*layer)(Handle dataset, int index) = symbol("GDALDatasetGetLayer");
  Handle (*add_layer)(Handle dataset, Name, Handle system, unsigned type, Names) = symbol("GDALDatasetCreateLayer");
  Name (*layer_name)(Handle layer) = symbol("OGR_L_GetName");
  Name (*layer_id_title)(Handle layer) = symbol("OGR_L_GetFIDColumn");
  Handle (*layer_system)(Handle layer) = symbol("OGR_L_GetSpatialRef");
  Handle (*layer_fields)(Handle layer) = symbol("OGR_L_GetLayerDefn");
  unsigned (*layer_type)(Handle layer) = symbol("OGR_L_GetGeomType");

  int (*field_count)(Handle fields) = symbol("OGR_FD_GetFieldCount");
  Handle (*field)(Handle fields, int index) = symbol("OGR_FD_GetFieldDefn");
  int (*field_index)(Handle fields, Name title) = symbol("OGR_FD_GetFieldIndex");
  Name (*field_title)(Handle field) = symbol("OGR_Fld_GetNameRef");
  int (*field_type)(Handle field) = symbol("OGR_Fld_GetType");
  Handle (*new_field)(Name title, int type) = symbol("OGR_Fld_Create");
  void (*set_field_subtype)(Handle field, int subtype) = symbol("OGR_Fld_SetSubType");
  int (*add_field)(Handle layer, Handle field, int approximate) = symbol("OGR_L_CreateField");
  void (*free_field)(Handle field) = symbol("OGR_Fld_Destroy");

  Handle (*next_feature)(Handle layer) = symbol("OGR_L_GetNextFeature");
  std::int64_t (*feature_id)(Handle feature) = symbol("OGR_F_GetFID");
  int (*has_value)(Handle feature, int field) = symbol("OGR_F_IsFieldSetAndNotNull");
  Name (*text)(Handle feature, int field) = symbol("OGR_F_GetFieldAsString");
  double (*number)(Handle feature, int field) = symbol("OGR_F_GetFieldAsDouble");
  Handle (*geometry)(Handle feature) = symbol("OGR_F_GetGeometryRef");
  Handle (*new_feature)(Handle fields) = symbol("OGR_F_Create");
  void (*set_text)(Handle feature, int field, Name) = symbol("OGR_F_SetFieldString");
  void (*set_number)(Handle feature, int field, double) = symbol("OGR_F_SetFieldDouble");
  int (*give_geometry)(Handle feature, Handle geometry) = symbol("OGR_F_SetGeometryDirectly");
  int (*add_feature)(Handle layer, Handle feature) = symbol("OGR_L_CreateFeature");
  void (*free_feature)(Handle feature) = symbol("OGR_F_Destroy");

  unsigned (*geometry_type)(Handle geometry) = symbol("OGR_G_GetGeometryType");
  unsigned (*flat_type)(unsigned type) = symbol("OGR_GT_Flatten");
  int (*is_empty)(Handle geometry) = symbol("OGR_G_IsEmpty");
  int (*part_count)(Handle geometry) = symbol("OGR_G_GetGeometryCount");
  Handle (*part)(Handle geometry, int index) = symbol("OGR_G_GetGeometryRef");
  int (*vertex_count)(Handle geometry) = symbol("OGR_G_GetPointCount");
  double (*x)(Handle geometry, int vertex) = symbol("OGR_G_GetX");
  double (*y)(Handle geometry, int vertex) = symbol("OGR_G_GetY");
  Handle (*straightened)(Handle geometry, double step, Names options) = symbol("OGR_G_GetLinearGeometry");
  Handle (*new_geometry)(unsigned type) = symbol("OGR_G_CreateGeometry");
  void (*add_vertex)(Handle geometry, double x, double y) = symbol("OGR_G_AddPoint_2D");
  void (*free_geometry)(Handle geometry) = symbol("OGR_G_DestroyGeometry");

  void (*set_proj_folders)(Names) = symbol("OSRSetPROJSearchPaths");
  Handle (*new_system)(Name wkt) = symbol("OSRNewSpatialReference");
  int (*system_from_code)(Handle system, Name) = symbol("OSRSetFromUserInput");
  int (*system_from_wkt)(Handle system, char** wkt) = symbol("OSRImportFromWkt");
  int (*system_from_proj)(Handle system, Name) = symbol("OSRImportFromProj4");
  int (*system_to_wkt)(Handle system, char** wkt, Names options) = symbol("OSRExportToWktEx");
  void (*set_axis_order)(Handle system, int order) = symbol("OSRSetAxisMappingStrategy");
  void (*free_system)(Handle system) = symbol("OSRRelease");
  Handle (*new_transformation)(Handle from, Handle to) = symbol("OCTNewCoordinateTransformation");
  int (*transform)(Handle, int count, double* x, double* y, double* z) = symbol("OCTTransform");
  void (*free_transformation)(Handle) = symbol("OCTDestroyCoordinateTransformation");

 private:
  static std::unique_ptr<const Gdal> load(const std::string& path);
};

/// Values of OGRwkbGeometryType and OGRFieldType.
namespace ogr {
enum Geometry : unsigned {
  point = 1,
  line = 2,
  polygon = 3,
  points = 4,
  lines = 5,
  polygons = 6,
  collection = 7,
  arc = 8,
  compound_curve = 9,
  curves = 11,
  surfaces = 12,
  none = 100,
};
enum Value : int { integer = 0, real = 2, text = 4 };
}  // namespace ogr

}  // namespace kconnect::reading
