// The instance that the search works on, and the way back to the user's problem. Up to three steps lie between them:
// the normal form of a general problem, the presolve, and the orientation.
#pragma once

#include <optional>

#include "model/deadline.hpp"
#include "model/normal_form.hpp"
#include "model/orientation.hpp"
#include "presolve/presolved.hpp"

namespace kconnect {

class Formulation {
 public:
  /// Keeps a reference to the problem. Throws InputError if it is not valid.
  Formulation(const Problem& problem, int k, Failures failures);
  Formulation(const Formulation&) = delete;
  Formulation& operator=(const Formulation&) = delete;

  /// Whether the problem asks for anything but one k for all sites.
  [[nodiscard]] bool general() const { return general_; }
  /// Takes the steps, anew if they have been taken. A general problem must have a design. Without the presolve, the
  /// result is the same in every process, and is the instance that the verifier derives.
  void derive(bool with_presolve, const Deadline& deadline = {});
  /// The sites that the presolve has removed; nothing if it has not been of use.
  [[nodiscard]] std::optional<int> sites_presolved() const;

  [[nodiscard]] const Instance& given() const { return given_; }
  [[nodiscard]] const Instance& searched() const { return *searched_; }
  [[nodiscard]] Instance& searched() { return *searched_; }
  /// Candidates of searched() that hold a good design, if the presolve has met one.
  [[nodiscard]] std::optional<std::vector<Edge>> hint() const;

  /// All the candidates of given() that a design of searched() buys, by ascending id. They have passed the test of a
  /// design.
  [[nodiscard]] Design lift(Design chosen) const;

 private:
  int k_;
  bool general_;
  Instance given_;
  std::optional<NormalForm> normal_form_;
  std::optional<Instance> normal_;
  std::optional<Presolved> presolved_;
  std::optional<Instance> shrunk_;
  std::optional<Orientation> orientation_;
  std::optional<Instance> oriented_;
  Instance* searched_ = &given_;
};

/// The design as a result lists it, with the built and negative links.
std::vector<Link> links_of(const Instance& instance, const Design& bought);

}  // namespace kconnect
