// What DOT, SVG and the HTML report all show: where each site goes, what each site and link is, and the verdict.
#pragma once

#include <string>
#include <vector>

#include "io/write/document.hpp"
#include "io/write/layout.hpp"

namespace kconnect::writing {

enum class SiteRole { plain, relay, unused_relay, supply, unmet, cut_node, failed, cut_off };
/// `unused` links lie behind a design with relays, as the streets that it could have taken.
enum class LinkRole { built, bought, candidate, unused };

struct DrawnLink {
  Link link;
  LinkRole role = LinkRole::built;
  bool failed = false;           ///< By the witness.
  int lane = 0;                  ///< 0, 1, -1, 2, ...: keeps apart parallel links that take the same way.
  std::vector<Spot> bends = {};  ///< Its route in the layout, without its two sites.
};

struct Picture {
  /// A result without a design is drawn with the problem's listed links, which explain why there is none.
  explicit Picture(const Document& document);

  Layout layout;
  std::vector<std::string> captions;  ///< A site's label, with its name if the label is not unique; else its name.
  std::vector<SiteRole> roles;
  /// Each from its lower site to its higher, so that lanes agree. A design's links come first, in their order.
  std::vector<DrawnLink> links;
  std::string title;
  std::string verdict;
  std::string subtitle;  ///< The verdict with the cost and gap, where no panel shows those.
};

namespace colour {
constexpr const char* ink = "#1c2634";
constexpr const char* built = "#8593a6";
constexpr const char* bought = "#1f63e0";
constexpr const char* failed = "#d92638";
constexpr const char* cut_off = "#ec8500";
constexpr const char* supply = "#0f7f4f";
constexpr const char* faint = "#d5dae2";
}  // namespace colour

}  // namespace kconnect::writing
