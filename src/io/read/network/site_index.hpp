// Finds the site that a link's end refers to, and never guesses between two.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/read/network/name_table.hpp"
#include "io/read/network/network.hpp"
#include "io/read/network/place_table.hpp"

namespace kconnect::reading {

class SiteIndex {
 public:
  static constexpr int left_out = -1;

  /// Takes over the sites of `main`. Those that share a name get "#1", "#2" and so on, so that results stay
  /// unambiguous.
  SiteIndex(Network& main, Context& context);

  /// The site at one end of a link of `from`. If the main file is a list of links, a new name makes a new site.
  /// `left_out` if --where has left that site out.
  int resolve(const End& end, const Network& from, int line);
  /// The site that an option or another file calls by this name or label.
  std::optional<int> find(const std::string& name, std::string_view file, int line);
  [[nodiscard]] bool has_name(const std::string& name) const { return by_name_.find(name).first >= 0; }
  /// Where resolve() will look first, to be prefetched.
  [[nodiscard]] const void* address_for(const End& end) const { return by_name_.address_for(end.name); }
  /// The site at a place where lines meet: a new one, named by its coordinates, if there is none.
  int junction_at(const Point& place);
  [[nodiscard]] bool is_junction(int site) const { return site < std::ssize(junctions_) && junctions_[site]; }
  /// A new site, with "#2" or the like added if its name is taken.
  int add_distinct(Site site, std::string_view file, int line);
  /// For a site that has no label yet. find() then knows it by this one.
  void give_label(int site, const std::string& label);

  [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
  /// Its name, label and position must stay as they are.
  Site& site(int index) { return sites_[index]; }
  /// Warns of new sites that may be slips of the pen.
  std::vector<Site> finish() &&;

 private:
  void make_names_unique();
  int add(Site site, std::string_view file, int line);
  int add_junction(const Point& place);
  void index_other_spellings();
  void index_label(int site);
  [[nodiscard]] Matches spelled(const NameTable& names, const std::string& key) const;
  [[nodiscard]] bool is_left_out(const End& end) const;
  int resolve_name(const std::string& name, const Network& from, int line);
  Matches sites_at(const Point& place);
  int resolve_place(const End& end, const Network& from, int line);
  [[nodiscard]] int only(const Matches& matches, std::string_view what, std::string_view file, int line) const;

  const Network* main_;
  Context* context_;
  std::vector<Site> sites_;
  NameTable by_name_;
  // The others are filled on demand, since most files never need them.
  std::size_t spellings_indexed_ = 0;
  // A name that is its own key is in by_name_ alone.
  NameTable by_look_;
  NameTable by_label_;
  NameTable by_loose_name_;
  std::size_t places_indexed_ = 0;
  PlaceTable by_place_;
  std::vector<bool> junctions_;
  std::unordered_map<std::string, int> times_taken_;
  std::set<std::string> names_left_out_;
  std::set<std::pair<double, double>> places_left_out_;
  std::vector<std::string> lookalikes_;
  std::vector<std::string> added_by_others_;
};

}  // namespace kconnect::reading
