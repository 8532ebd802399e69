#include "search/certificate.hpp"

#include <fmt/format.h>

#include <array>
#include <iterator>
#include <map>
#include <string_view>

#include "inequalities/storage.hpp"
#include "search/row_numbering.hpp"

namespace kconnect {
namespace {

// Certificates run to hundreds of megabytes, so the text is appended directly, with no document tree.
class CertificateWriter final : RowWriter {
 public:
  std::string write(const Formulation& formulation, const Result& result, const Snapshot& search) {
    constexpr std::array statuses = {"optimal", "feasible", "infeasible", "unknown"};
    const Instance& given = formulation.given();
    const Requirement& searched = formulation.searched().requirement();
    put(R"({{"format":{},"k":{},"failures":"{}","sites":{},"status":"{}")", formulation.general() ? 2 : 1,
        given.requirement().k, given.requirement().nodes_fail() ? "node" : "link", given.size(),
        statuses.at(static_cast<std::size_t>(result.status)));
    if (formulation.general()) put(R"(,"model":"{}")", searched.oriented() ? "arcs" : "links");
    if (result.bound) put(R"(,"bound":{})", *result.bound);
    if (result.cost) {
      put(R"(,"cost":{})", *result.cost);
      links("design", search.design);
    }
    if (result.witness && !formulation.general()) {
      text_ += R"(,"bottleneck":{"type":"cut")";
      numbers("set", result.witness->cut_off);
      numbers("failed", result.witness->failed_nodes);
      text_ += '}';
    }
    const Nodes nodes = tree(search, (searched.k > 1 || searched.needs) && result.bound.has_value());
    list("rows", numbering_.rows(), [&](const Row& row) {
      row->certify(*this);
      text_ += '}';
    });
    list("nodes", nodes, [&](const auto& entry) { write_node(nodes, entry.first, entry.second); });
    text_ += "}\n";
    return std::move(text_);
  }

 private:
  struct Node {
    std::vector<Step> steps;
    const Branch* branch = nullptr;
    double seconds = 0;
    int index = 0;
  };
  using Nodes = std::map<std::string, Node>;  // In the order of addresses, parents come first.

  Nodes tree(const Snapshot& search, bool has_root) {
    Nodes nodes;
    if (has_root) nodes[""];
    for (const auto& visit : search.proof) {
      Node& node = nodes[visit->address];
      node.steps.insert(node.steps.end(), visit->steps.begin(), visit->steps.end());
      node.seconds += visit->seconds;
      for (const Step& step : visit->steps) {
        for (const auto& term : step->terms) {
          if (term.constraint.depth < 0) numbering_.number(term.constraint.row);
        }
      }
      if (!visit->branch) continue;
      node.branch = &*visit->branch;
      nodes[visit->address + '0'];
      nodes[visit->address + '1'];
    }
    int index = 0;
    for (auto& entry : nodes) entry.second.index = index++;
    return nodes;
  }

  void write_node(const Nodes& nodes, const std::string& address, const Node& node) {
    put("\n{{\"seconds\":{:.6f}", node.seconds);
    list("steps", node.steps, [&](const Step& step) { write_step(*step); });
    if (node.branch != nullptr) {
      if (node.branch->set) {
        put(R"(,"branch":{{"at_most":{})", node.branch->at_most);
        numbers("set", node.branch->set->sites_labelled(first_part_label));
      } else {
        put(R"(,"branch":{{"link":{})", node.branch->link.id);
      }
      put(R"(}},"children":[{},{}])", nodes.at(address + '0').index, nodes.at(address + '1').index);
    }
    text_ += '}';
  }

  void write_step(const Multipliers& step) {
    put(R"({{"exponent":{})", step.exponent);
    numbers("degrees", step.degrees);
    std::vector<std::array<std::int64_t, 2>> on_rows;
    std::vector<std::array<std::int64_t, 2>> branches;
    for (const auto& [constraint, value] : step.terms) {
      if (constraint.depth < 0) {
        on_rows.push_back({numbering_.number(constraint.row), value});
      } else {
        branches.push_back({constraint.depth, value});
      }
    }
    tuples("rows", on_rows);
    tuples("branches", branches);
    text_ += '}';
  }

  void type(std::string_view name) override { put("\n{{\"type\":\"{}\"", name); }
  void sites(std::string_view key, const std::vector<int>& items) override { numbers(key, items); }
  void lists(std::string_view key, const Parts& items) override { tuples(key, items); }
  void links(std::string_view key, const std::vector<Edge>& items) override {
    list(key, items, [&](const Edge& link) { number(link.id); });
  }
  void rows(std::string_view key, const std::vector<Row>& items) override {
    list(key, items, [&](const Row& row) { number(numbering_.number(row)); });
  }

  template <class... Values>
  void put(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Values>(values)...);
  }
  void number(std::int64_t value) {
    const fmt::format_int digits(value);
    text_.append(digits.data(), digits.size());
  }
  template <class Items, class Write>
  void array(const Items& items, Write write_item) {
    text_ += '[';
    for (const auto& item : items) {
      write_item(item);
      text_ += ',';
    }
    if (text_.back() == ',') text_.pop_back();
    text_ += ']';
  }
  template <class Items, class Write>
  void list(std::string_view key, const Items& items, Write write_item) {
    text_.append(",\"").append(key).append("\":");
    array(items, write_item);
  }
  template <class Items>
  void numbers(std::string_view key, const Items& items) {
    list(key, items, [&](std::int64_t value) { number(value); });
  }
  template <class Items>
  void tuples(std::string_view key, const Items& items) {
    list(key, items, [&](const auto& item) { array(item, [&](std::int64_t value) { number(value); }); });
  }

  std::string text_;
  RowNumbering numbering_;
};

}  // namespace

std::string certificate_text(const Formulation& formulation, const Result& result, const Snapshot& search) {
  return CertificateWriter().write(formulation, result, search);
}

}  // namespace kconnect
