// A certificate as the file states it: well typed, and otherwise unchecked. docs/certificates.md defines each field.
#pragma once

#include <array>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <vector>

#include "kconnect/result.hpp"
#include "model/edge.hpp"
#include "model/requirement.hpp"

namespace kconnect::proof {

struct Row {
  enum class Type { cut, partition, f_partition, sp_partition, parity, entering, leaving, one_way, through, balance };

  [[nodiscard]] bool is_arc_cut() const { return type == Type::entering || type == Type::leaving; }
  [[nodiscard]] bool is_lean() const { return type >= Type::one_way; }

  Type type = Type::cut;
  std::vector<std::vector<int>> parts = {};  ///< A cut's set is its one part.
  std::vector<int> failed = {};
  std::vector<EdgeId> links = {};
  std::vector<std::array<int, 2>> graph = {};
  std::vector<std::array<int, 3>> gates = {};
  std::vector<int> sites = {};
  std::vector<int> rows = {};
};

struct Step {
  int exponent = 0;
  std::vector<std::int64_t> degrees;
  std::vector<std::array<std::int64_t, 2>> rows;
  std::vector<std::array<std::int64_t, 2>> branches;
};

struct Branch {
  std::optional<EdgeId> link;  ///< Unset for a branch on a set.
  std::vector<int> set;
  int at_most = 0;
};

struct Node {
  std::vector<Step> steps;
  std::optional<Branch> branch;
  std::vector<int> children;
};

struct Certificate {
  Requirement requirement;
  int sites = 0;
  Status status = Status::unknown;
  std::vector<EdgeId> design;
  std::optional<double> cost;
  std::optional<double> bound;
  std::vector<Row> rows;
  std::vector<Node> nodes;
  std::optional<Row> bottleneck;
  /// Format 2 is for general problems, and names the model in which its rows and nodes are stated.
  enum class Model { links, arcs };
  std::optional<Model> model;
};

/// Throws InputError, with `name` for the file, unless `text` is a certificate of a known version.
Certificate read_certificate(std::istream& text, const std::string& name);

}  // namespace kconnect::proof
