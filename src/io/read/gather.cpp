#include "io/read/gather.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/read/text/large_pages.hpp"

namespace kconnect::reading {
namespace {

// A second graph file may number its nodes in its own way. If its labels are the main file's names, they count.
void prefer_labels(Network& other, const SiteIndex& index) {
  std::unordered_map<std::string, std::string> label_of;
  for (const Site& site : other.sites) {
    if (site.label.empty() || !index.has_name(site.label)) return;
    label_of[site.name] = site.label;
  }
  for (ListedLink& link : other.links) {
    for (End* end : {&link.source, &link.target}) {
      if (const auto found = label_of.find(end->name); found != label_of.end()) end->name = found->second;
    }
  }
}

void resolve_links(Network& from, bool built, SiteIndex& index, std::vector<ResolvedLink>& links) {
  constexpr std::size_t ahead = 8;
  reserve_in_large_pages(links, links.size() + from.links.size());
  for (std::size_t i = 0; i < from.links.size(); ++i) {
    if (i + ahead < from.links.size()) {
      __builtin_prefetch(index.address_for(from.links[i + ahead].source));
      __builtin_prefetch(index.address_for(from.links[i + ahead].target));
    }
    ListedLink& link = from.links[i];
    const int source = index.resolve(link.source, from, link.line);
    const int target = index.resolve(link.target, from, link.line);
    if (source == SiteIndex::left_out || target == SiteIndex::left_out) {
      ++from.links_left_out;
      continue;
    }
    links.push_back({{source, target, 0, built || link.existing},
                     link.cost,
                     &from,
                     link.line,
                     link.circuits,
                     std::move(link.route),
                     link.length,
                     link.source.name.empty()});
  }
}

void resolve_other_file(Network& other, bool built, SiteIndex& index, Context& context,
                        std::vector<ResolvedLink>& links) {
  if (other.links.empty() && other.links_left_out > 0) {
    context.warn(other.file, 0, "--where leaves out all of its links");
  } else if (other.links.empty() && !other.from_objects) {
    if (other.naming != Naming::open) {
      fail(other.file, 0, fmt::format("links were expected, but this {} has none", other.format));
    }
    context.warn(other.file, 0, "the file lists no links");
  }
  if (!other.from_objects) prefer_labels(other, index);
  for (std::size_t i = 0; other.naming == Naming::open && i < other.sites.size(); ++i) {
    index.resolve({other.sites[i].name}, other, other.site_lines[i]);
  }
  resolve_links(other, built, index, links);
}

}  // namespace

std::vector<ResolvedLink> gather_links(Files& files, SiteIndex& index, Context& context) {
  std::vector<ResolvedLink> links;
  resolve_links(files.main, context.options.augment, index, links);
  if (context.options.complete) links.clear();
  if (files.candidates) {
    const auto dropped = std::erase_if(links, [](const ResolvedLink& link) { return !link.link.existing; });
    if (dropped > 0) {
      context.warn(
          files.main.file, 0,
          fmt::format("--candidates replaces its {}; add --augment if they are built", counted(dropped, "link")));
    }
  }
  const auto own = std::ssize(links);
  for (Network& built : files.existing) resolve_other_file(built, true, index, context, links);
  const auto before_candidates = std::ssize(links);
  if (files.candidates) resolve_other_file(*files.candidates, false, index, context, links);
  // Certificates number the links, and for a program's objects the candidates come before the further built ones.
  if (files.main.from_objects) std::rotate(links.begin() + own, links.begin() + before_candidates, links.end());
  return links;
}

void drop_loops(std::vector<ResolvedLink>& links, const SiteIndex& index, Context& context) {
  const auto is_loop = [](const ResolvedLink& listed) { return listed.link.source == listed.link.target; };
  const auto first_loop = std::ranges::find_if(links, is_loop);
  for (auto first = first_loop; first != links.end();) {
    const auto last = std::find_if(first, links.end(), [&](const auto& link) { return link.from != first->from; });
    std::vector<std::string> names;
    for (auto link = first; link != last; ++link) {
      if (is_loop(*link)) names.push_back(index.sites()[link->link.source].name);
    }
    const std::string loops = counted(names.size(), "loop");
    names.erase(std::unique(names.begin(), names.end()), names.end());
    context.warn(first->from->file, first->line,
                 fmt::format("ignored {} from a site to itself, at {}", loops, quote_some(names)));
    first = std::find_if(last, links.end(), is_loop);
  }
  links.erase(std::remove_if(first_loop, links.end(), is_loop), links.end());
}

}  // namespace kconnect::reading
