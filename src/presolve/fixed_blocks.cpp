// A block of the fixed links stays connected whichever site fails, as does a cycle, or one link between two sites. So
// any of these may stand for it, and a candidate inside it is needless.
//
// A site matters if its failure can do harm: it lies in a second block, or has a candidate to another component of
// the fixed links. Any other site fails without changing what is connected, so a block's other sites merge into one,
// which is left out if it has no candidate. Merging a site that matters could hide a cut node, or make one.
#include <algorithm>
#include <numeric>
#include <utility>

#include "model/blocks.hpp"
#include "presolve/built_classes.hpp"
#include "presolve/reductions.hpp"

namespace kconnect {
namespace {

class BlockTree {
 public:
  explicit BlockTree(const Kernel& kernel)
      : blocks(blocks_of(kernel.sites, kernel.fixed)),
        blocks_at(kernel.sites, 0),
        component(kernel.sites),
        home_(kernel.sites, -1),
        entry_(kernel.sites, -1) {
    std::iota(component.begin(), component.end(), 0);
    for (int index = 0; index < std::ssize(blocks); ++index) {
      const Block& block = blocks[index];
      ++blocks_at[block.entry];
      for (const int site : block.others) {
        ++blocks_at[site];
        component[site] = block.start;
        home_[site] = index;
        entry_[site] = block.entry;
      }
    }
  }

  [[nodiscard]] bool within_a_block(const Edge& link) const {
    return (home_[link.u] >= 0 && home_[link.u] == home_[link.v]) || entry_[link.u] == link.v ||
           entry_[link.v] == link.u;
  }

  std::vector<Block> blocks;
  std::vector<int> blocks_at;
  std::vector<int> component;

 private:
  std::vector<int> home_;   // The block that has the site among its others...
  std::vector<int> entry_;  // ...and that block's entry.
};

void add_cycle(const std::vector<int>& sites, std::vector<Edge>& links) {
  const std::size_t length = sites.size() > 2 ? sites.size() : sites.size() - 1;
  for (std::size_t index = 0; index < length; ++index)
    links.push_back({sites[index], sites[(index + 1) % sites.size()]});
}

// The sites that matter, and those without a fixed link, get the first labels. All others are gone.
SiteClasses label_what_matters(const Kernel& kernel, const BlockTree& tree) {
  std::vector<bool> exposed(kernel.sites, false);
  for (const Edge& link : kernel.candidates) {
    if (tree.component[link.u] != tree.component[link.v]) exposed[link.u] = exposed[link.v] = true;
  }
  SiteClasses labels{std::vector<int>(kernel.sites, Kernel::gone)};
  for (int site = 0; site < kernel.sites; ++site) {
    if (exposed[site] || tree.blocks_at[site] != 1) labels.of_site[site] = labels.count++;
  }
  return labels;
}

}  // namespace

SiteClasses block_interiors(const Kernel& kernel) {
  SiteClasses classes{std::vector<int>(kernel.sites), kernel.sites};
  std::iota(classes.of_site.begin(), classes.of_site.end(), 0);
  const BlockTree tree(kernel);
  if (kernel.requirement.k != 2 || std::ranges::count(tree.component, 0) < kernel.sites) return classes;
  classes.count = 0;
  for (int site = 0; site < kernel.sites; ++site) {
    if (tree.blocks_at[site] != 1) classes.of_site[site] = classes.count++;
  }
  for (const Block& block : tree.blocks) {
    int interior = -1;
    const auto join = [&](int site) {
      if (tree.blocks_at[site] == 1) classes.of_site[site] = interior = interior < 0 ? classes.count++ : interior;
    };
    join(block.entry);
    std::ranges::for_each(block.others, join);
  }
  return classes;
}

void shrink_fixed_blocks(Kernel& kernel) {
  if (!kernel.requirement.nodes_fail() || kernel.requirement.k != 2 || kernel.sites < 3 || kernel.fixed.empty()) return;
  const BlockTree tree(kernel);
  std::erase_if(kernel.candidates, [&](const Edge& link) { return tree.within_a_block(link); });
  const std::vector<int> offered = kernel.degrees(kernel.candidates);
  auto [label, count] = label_what_matters(kernel, tree);

  std::vector<Edge> cycles;
  std::vector<int> kept;
  std::vector<int> interior;
  for (const Block& block : tree.blocks) {
    kept.clear();
    interior.clear();
    (label[block.entry] == Kernel::gone ? interior : kept).push_back(block.entry);
    for (const int site : block.others) (label[site] == Kernel::gone ? interior : kept).push_back(site);
    if (kept.empty()) {  // Nothing leads out of it: it is the whole network, or shows that there is no design.
      kept.assign(interior.begin(), interior.begin() + std::min<std::ptrdiff_t>(3, std::ssize(interior)));
      for (const int site : kept) label[site] = count++;
    } else if (kept.size() == 1 || std::ranges::any_of(interior, [&](int site) { return offered[site] > 0; })) {
      for (const int site : interior) label[site] = count;
      kept.push_back(interior.front());
      ++count;
    }
    add_cycle(kept, cycles);
  }
  kernel.fixed = std::move(cycles);
  kernel.relabel(label, count);
}

}  // namespace kconnect
