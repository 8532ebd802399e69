#include "io/read/formats/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <unordered_map>

#include "io/read/text/number.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

bool means_no_link(std::string_view cell) {
  return cell.empty() || (!is_digit(cell.back()) && is_among(lower(cell), "- x inf infinity ∞"));
}

// The site of each row. Rows may come in another order than the columns, unless names repeat.
std::vector<std::size_t> sites_of_rows(const std::vector<const Row*>& rows, const Network& network) {
  std::unordered_map<std::string, std::size_t> site_named;
  for (std::size_t i = 0; i < network.sites.size(); ++i) site_named.emplace(loose_key(network.sites[i].name), i);
  std::vector<std::size_t> sites;
  std::vector<bool> seen(network.sites.size());
  for (const Row* row : rows) {
    const std::string key = loose_key(unguarded(row->cell(0)));
    const auto found = site_named.find(key);
    if (found == site_named.end()) fail(network.file, row->line, "no column is called " + quote(row->cell(0)));
    const std::size_t site = key == loose_key(network.sites[sites.size()].name) ? sites.size() : found->second;
    if (seen[site]) fail(network.file, row->line, "a second row is called " + quote(row->cell(0)));
    seen[site] = true;
    sites.push_back(site);
  }
  return sites;
}

// Rows are all whole, or all end at the diagonal. That also bounds the matrix by the size of the file.
void require_shape(const std::vector<const Row*>& rows, std::size_t margin, const Network& network) {
  const std::size_t n = network.sites.size();
  if (rows.size() != n) {
    fail(network.file, rows.empty() ? 0 : rows[std::min(n, rows.size() - 1)]->line,
         fmt::format("the cost matrix has {}, the last being {}, but {}", counted(n, "column"),
                     quote(network.sites.back().name), counted(rows.size(), "row")));
  }
  const bool triangle = rows[0]->cells.size() < margin + n;
  for (std::size_t i = 0; i < n; ++i) {
    if (rows[i]->filled_width() <= margin + n && rows[i]->cells.size() >= margin + (triangle ? i : n)) continue;
    fail(network.file, rows[i]->line,
         fmt::format("this row of the cost matrix has {} for {}", counted(rows[i]->cells.size() - margin, "value"),
                     counted(n, "site")));
  }
}

}  // namespace

Network read_matrix(const Text& text, const Table& table, const TableLayout& layout, Context& context) {
  Network network(text, "cost matrix");
  const std::size_t margin = layout.has_row_names ? 1 : 0;
  std::vector<const Row*> rows;
  for (std::size_t i = layout.first_row + (layout.has_header ? 1 : 0); i < table.rows().size(); ++i) {
    if (!table.rows()[i].is_remark()) rows.push_back(&table.rows()[i]);
  }
  const Row& top = table.rows()[layout.first_row];
  if (layout.has_header) {
    // R leaves out the corner cell.
    const bool no_corner = !rows.empty() && rows.size() == top.filled_width() && rows[0]->cell(0) == top.cell(0);
    for (std::size_t i = no_corner ? 0 : margin; i < top.filled_width(); ++i) {
      network.add_site({std::string(unguarded(top.cells[i]))}, top.line);
    }
  } else {
    for (std::size_t i = 0; i < std::max(top.filled_width(), rows.size()); ++i)
      network.add_site({std::to_string(i + 1)}, top.line);
  }
  const std::size_t n = network.sites.size();
  require_shape(rows, margin, network);
  std::vector<std::size_t> site_of(n);
  std::iota(site_of.begin(), site_of.end(), 0);
  if (layout.has_row_names) site_of = sites_of_rows(rows, network);

  TableNumbers numbers(text.file, table.delimiter(), context);
  for (const Row* row : rows) {
    for (std::size_t j = margin; j < row->cells.size(); ++j) numbers.observe(row->cells[j], row->line);
  }
  network.matrix.assign(n * (n - 1) / 2, std::numeric_limits<double>::infinity());
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const std::string_view cell = unguarded(rows[i]->cell(margin + j));
      if (j == site_of[i] || means_no_link(cell)) continue;
      const double cost = numbers.parse(cell, "a cost", rows[i]->line);
      double& slot = network.matrix[matrix_slot(site_of[i], j)];
      // A program may round the two directions differently in the last place.
      if (std::isfinite(slot) && std::abs(slot - cost) > 1e-12 * std::abs(cost)) {
        fail(text.file, rows[i]->line,
             fmt::format("the matrix is not symmetric: {} to {} costs {}, but {} the other way",
                         quote(network.sites[site_of[i]].name), quote(network.sites[j].name), cost, slot));
      }
      slot = cost;
    }
  }
  if (const auto zeros = std::count(network.matrix.begin(), network.matrix.end(), 0.0); zeros > 0) {
    context.warn(text.file, 0,
                 fmt::format("the matrix offers {} at cost 0; leave a cell empty where there can be no link",
                             counted(static_cast<std::size_t>(zeros), "link")));
  }
  network.naming = Naming::names;
  network.metric = Metric::matrix;
  network.metric_name = "the file's matrix";
  network.unit = numbers.unit();
  return network;
}

}  // namespace kconnect::reading
