#include "polytope/face.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "kconnect/error.hpp"
#include "polytope/affine_hull.hpp"
#include "polytope/shrinking_design.hpp"

namespace kconnect::polyhedral {
namespace {

constexpr int most_enumerated_links = 300;
constexpr int always_enumerable = 22;  // Links that are neither built nor essential.
constexpr int most_steps = 2 << always_enumerable;

// The shortest decimal that reads back as `value`: what its author wrote.
mpq_class as_decimal(double value) {
  if (!std::isfinite(value)) throw InputError("an inequality needs finite numbers");
  std::string digits = fmt::format("{}", value);
  long exponent = 0;
  if (const auto e = digits.find('e'); e != std::string::npos) {
    exponent = std::stol(digits.substr(e + 1));
    digits.resize(e);
  }
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  const mpq_class whole(digits, 10);
  return exponent < 0 ? mpq_class(whole / power) : mpq_class(whole * power);
}

/// An inequality in integers: a coefficient for each link, and then the right-hand side.
std::vector<mpz_class> in_integers(const GroundSet& ground, const Face& face) {
  std::vector<mpq_class> exact(ground.size());
  for (const Term& term : face.terms) exact[ground.find(term.link)] += as_decimal(term.coefficient);
  exact.push_back(as_decimal(face.at_least));
  mpz_class scale = 1;
  for (const mpq_class& number : exact) scale = lcm(scale, number.get_den());
  std::vector<mpz_class> integers;
  integers.reserve(exact.size());
  for (const mpq_class& number : exact) integers.emplace_back(number * scale);
  return integers;
}

class Enumeration {
 public:
  Enumeration(const GroundSet& ground, const std::vector<Role>& roles, const std::vector<mpz_class>& inequality)
      : ground_(ground), design_(ground.sites(), ground.links, ground.requirement), room_(inequality.back()) {
    for (int link = 0; link < ground.size(); ++link) {
      const mpz_class& coefficient = inequality[link];
      const bool constant = roles[link] == Role::built || roles[link] == Role::essential;
      if (constant || coefficient < 0) room_ -= coefficient;
      if (constant) continue;
      if (coefficient == 0) {
        outside_.push_back(link);
      } else {
        support_.push_back({link, coefficient < 0, abs(coefficient)});
      }
    }
    never_spared_ = outside_;
  }

  void run(Face& face) {
    hull_ = AffineHull(support_.size());
    face.valid = holds_from(0);
    if (face.valid) {
      face.dimension = hull_.dimension() + static_cast<int>(outside_.size() - never_spared_.size());
      return;
    }
    for (const int link : outside_) design_.set(link, !design_.can_spare(link));
    for (int link = 0; link < ground_.size(); ++link) {
      if (design_.has(link)) face.violated_by.push_back(ground_.ref(link));
    }
  }

 private:
  struct Choice {
    int link;
    bool cheaper_present;
    mpz_class surcharge;  ///< Of the other value.
  };

  // Tries both values of each support link from this one on. If it fails, design_ is the design that violates.
  bool holds_from(int next) {
    count_step();
    if (room_ < 0) return true;
    if (std::cmp_equal(next, support_.size())) {
      if (room_ == 0) record_tight_design();
      return room_ == 0;
    }
    const Choice& choice = support_[next];
    for (const bool present : {choice.cheaper_present, !choice.cheaper_present}) {
      const bool dearer = present != choice.cheaper_present;
      if ((dearer && room_ < choice.surcharge) || (!present && !design_.can_spare(choice.link))) continue;
      design_.set(choice.link, present);
      if (present) ones_.push_back(next);
      if (dearer) room_ -= choice.surcharge;
      if (!holds_from(next + 1)) return false;
      if (dearer) room_ += choice.surcharge;
      if (present) ones_.pop_back();
      design_.set(choice.link, true);
    }
    return true;
  }

  void record_tight_design() {
    hull_.add(ones_);
    std::erase_if(never_spared_, [&](int link) {
      count_step();
      return design_.can_spare(link);
    });
  }

  void count_step() {
    if (++steps_ <= most_steps) return;
    throw InputError(fmt::format(
        "too large to decide: the enumeration passed {} steps, which is sure to be enough only up to dimension {}",
        most_steps, always_enumerable));
  }

  const GroundSet& ground_;
  ShrinkingDesign design_;
  mpz_class room_;  ///< b, less the least that a·x can be after the choices so far.
  std::vector<Choice> support_;
  std::vector<int> outside_;
  std::vector<int> never_spared_;
  std::vector<int> ones_;
  AffineHull hull_{0};
  int steps_ = 0;
};

}  // namespace

void require_enumerable(const GroundSet& ground) {
  if (std::max(ground.size(), ground.sites()) <= most_enumerated_links) return;
  throw InputError(fmt::format("an inequality can be examined on at most {0} sites and {0} links, not {1} and {2}",
                               most_enumerated_links, ground.sites(), ground.size()));
}

void examine(const GroundSet& ground, const std::optional<std::vector<Role>>& roles, Face& face) {
  const std::vector<mpz_class> inequality = in_integers(ground, face);
  if (roles) return Enumeration(ground, *roles, inequality).run(face);
  face.valid = true;
  face.dimension = -1;
}

}  // namespace kconnect::polyhedral
