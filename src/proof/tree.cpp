#include "proof/tree.hpp"

#include <utility>

#include "proof/subproblem.hpp"

namespace kconnect::proof {
namespace {

constexpr int largest_exponent = 2048;

/// What the tree's shape says of a node.
struct Shape {
  bool has_parent = false;
  int descendants = 0;
  int row = -1;  ///< x(δ(W)), if it branches on a set W.
};

/// A node that is still to be closed.
struct Visit {
  int node;
  std::size_t depth;
  Multiple branch;  ///< The set inequality that led here, with y = ±1; y = 0 after a branch on a link.
  Subproblem subproblem;
};

void check_step(const Step& step, int sites, int rows) {
  require(step.exponent >= -largest_exponent && step.exponent <= largest_exponent, "the exponent is out of range");
  require(std::cmp_equal(step.degrees.size(), sites), "a step needs a degree multiplier for each site");
  for (const std::int64_t y : step.degrees) require(-largest_factor < y && y < largest_factor, "{} is too large", y);
  for (const auto* list : {&step.rows, &step.branches}) {
    for (const auto& [index, y] : *list) require(y >= 0 && y < largest_factor, "the multiplier {} is out of range", y);
  }
  for (const auto& [index, y] : step.rows) require(index >= 0 && index < rows, "there is no row {}", index);
}

std::vector<Shape> check_shape(int sites, const std::vector<Node>& nodes, Rows& rows) {
  const int listed_rows = rows.size();
  std::vector<Shape> shapes(nodes.size());
  for (std::size_t index = nodes.size(); index-- > 0;) {
    within("node", index, [&] {
      const Node& node = nodes[index];
      for (const Step& step : node.steps) check_step(step, sites, listed_rows);
      require(node.children.size() == (node.branch ? 2U : 0U), "a branch needs two children to cover every design");
      for (const int child : node.children) {
        require(std::cmp_greater(child, index) && std::cmp_less(child, nodes.size()),
                "its child {} is not among the later nodes, so the leaves do not cover every design", child);
        require(!std::exchange(shapes[child].has_parent, true), "its child {} has another parent", child);
        shapes[index].descendants += shapes[child].descendants + 1;
      }
      if (node.branch && !node.branch->link) shapes[index].row = rows.add({Row::Type::cut, {node.branch->set}});
    });
  }
  for (std::size_t index = 1; index < nodes.size(); ++index) {
    require(shapes[index].has_parent, "node {} is not in the tree", index);
  }
  return shapes;
}

Multipliers resolve(const Step& step, const Rows& rows, const std::vector<Multiple>& path) {
  Multipliers multipliers{step.exponent, step.degrees};
  for (const auto& [index, y] : step.rows) {
    const auto row = static_cast<int>(index);
    multipliers.rows.push_back({row, y, rows.rhs(row)});
  }
  for (const auto& [depth, y] : step.branches) {
    require(depth >= 0 && std::cmp_less(depth, path.size()) && path[depth].y != 0,
            "its path has no branch on a set at depth {}", depth);
    const Multiple& taken = path[depth];
    multipliers.rows.push_back({taken.row, y * taken.y, taken.rhs});
  }
  return multipliers;
}

}  // namespace

void check_tree(const Instance& instance, const std::vector<Node>& nodes, Rows& rows, const Claim& claim) {
  const std::vector<Shape> shapes = check_shape(instance.size(), nodes, rows);
  if (claim.reached_by(0)) return;
  if (nodes.empty()) claim.fall_short("an empty tree", 0);

  std::vector<Multiple> path;
  std::vector<Visit> pending{{0, 0, {}, Subproblem(instance, rows)}};
  while (!pending.empty()) {
    Visit visit = std::move(pending.back());
    pending.pop_back();
    path.resize(visit.depth);
    if (visit.depth > 0) path.back() = visit.branch;
    within("node", visit.node, [&] {
      const Node& node = nodes[visit.node];
      for (const Step& step : node.steps) {
        if (visit.subproblem.close(resolve(step, rows, path), claim)) return;
      }
      if (!node.branch) claim.fall_short("this leaf", visit.subproblem.proved());

      // The smaller subtree goes first, so that few subproblems wait however deep the tree is.
      const int larger = shapes[node.children[0]].descendants > shapes[node.children[1]].descendants ? 0 : 1;
      for (const int side : {larger, 1 - larger}) {
        Visit child{node.children[side], visit.depth + 1, {}, visit.subproblem};
        if (!node.branch->link) {
          child.branch = {shapes[visit.node].row, side == 0 ? -1 : 1, std::int64_t{node.branch->at_most} + side};
        } else if (!child.subproblem.fix(rows.link(*node.branch->link), side == 1)) {
          continue;
        }
        pending.push_back(std::move(child));
      }
    });
  }
}

}  // namespace kconnect::proof
