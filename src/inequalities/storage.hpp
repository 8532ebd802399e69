// How a row is stored, whatever the file's format: as a sequence of fields. A certificate writes their keys too.
#pragma once

#include <string_view>
#include <vector>

#include "inequalities/inequality.hpp"
#include "model/requirement.hpp"

namespace kconnect {

class RowWriter {
 public:
  virtual ~RowWriter() = default;

  virtual void type(std::string_view name) = 0;
  virtual void sites(std::string_view key, const std::vector<int>& sites) = 0;
  virtual void lists(std::string_view key, const Parts& lists) = 0;
  virtual void links(std::string_view key, const std::vector<Edge>& links) = 0;
  virtual void rows(std::string_view key, const std::vector<Row>& rows) = 0;
};

/// Each throws InputError for a site, link or row that does not exist.
class RowReader {
 public:
  virtual ~RowReader() = default;

  virtual std::vector<int> sites() = 0;
  virtual Parts parts() = 0;
  virtual std::vector<Edge> links() = 0;
  virtual std::vector<Row> rows() = 0;
};

/// The row that `save` wrote. Throws InputError if the fields do not fit together.
Row load_row(Part family, const Requirement& requirement, RowReader& in);

}  // namespace kconnect
