#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "io/write/formats.hpp"
#include "io/write/picture.hpp"

namespace kconnect::writing {
namespace {

/// Graphviz expands \N and its like, and entities such as &lt;, even between quotes.
std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '&') {
      quoted += "&amp;";
    } else if (c == '\n') {
      quoted += "\\n";
    } else {
      if (c == '"' || c == '\\') quoted += '\\';
      quoted += c;
    }
  }
  return quoted + '"';
}

std::string dot_style(SiteRole role) {
  if (role == SiteRole::plain) return "";
  if (role == SiteRole::relay) return fmt::format(R"(, color="{0}", fontcolor="{0}")", colour::built);
  if (role == SiteRole::unused_relay) return fmt::format(R"(, color="{0}", fontcolor="{0}")", colour::faint);
  if (role == SiteRole::supply) return fmt::format(R"(, color="{}", penwidth=2)", colour::supply);
  if (role == SiteRole::unmet) return fmt::format(R"(, color="{}", penwidth=2)", colour::cut_off);
  if (role == SiteRole::cut_node) return fmt::format(R"(, color="{}", penwidth=2)", colour::failed);
  return fmt::format(R"(, fillcolor="{}")", role == SiteRole::failed ? colour::failed : colour::cut_off);
}

std::string dot_style(const DrawnLink& drawn) {
  if (drawn.failed) return fmt::format(R"(, color="{}", style=dashed, penwidth=2)", colour::failed);
  if (drawn.role == LinkRole::bought) return fmt::format(R"(, color="{}", penwidth=2)", colour::bought);
  return drawn.role == LinkRole::candidate ? ", style=dashed" : "";
}

}  // namespace

std::string to_dot(const Document& document) {
  const Picture picture(document);
  const double inches = std::max(6.0, 1.5 * std::sqrt(document.sites.size()));
  const std::vector<Spot> spots = picture.layout.scaled_to(inches);

  std::string text = fmt::format("graph {} {{\n", dot_string(picture.title));
  text += fmt::format("  graph [layout=neato, outputorder=edgesfirst, fontname=Helvetica, label={}];\n",
                      dot_string(picture.subtitle));
  text += "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica, fontsize=10, ";
  text += "width=0, height=0, margin=\"0.06,0.03\"];\n";
  text += fmt::format("  edge [color=\"{}\"];\n", colour::built);
  for (std::size_t i = 0; i < spots.size(); ++i) {
    const Site& site = document.sites[i];
    text += fmt::format("  {} [label={}, pos=\"{:.3f},{:.3f}!\"{}];\n", dot_string(site.name),
                        dot_string(picture.captions[i]), spots[i].real(), spots[i].imag(), dot_style(picture.roles[i]));
  }
  for (const DrawnLink& drawn : picture.links) {
    if (drawn.role == LinkRole::unused) continue;
    const Link& link = drawn.link;
    text +=
        fmt::format("  {} -- {} [cost=\"{}\", existing={}{}];\n", dot_string(document.name(link.source)),
                    dot_string(document.name(link.target)), exact_number(link.cost), link.existing, dot_style(drawn));
  }
  return text + "}\n";
}

}  // namespace kconnect::writing
