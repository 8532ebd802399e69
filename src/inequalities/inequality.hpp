// An inequality Σ a(e) x(e) ≥ b that every design satisfies, kept as a description that gives the coefficient of any
// link, in the LP or not. It labels some sites (all others have label 0), and a(e) depends on the labels of e's ends,
// but for a few named links. Coefficients are integers, and 0 between two sites of label 0. Only lean rows
// (lean_row.hpp) have negative ones, and only they may cut off a design that is not the cheapest.
//
// A family is one subclass, which says what its rows are, when two are the same, and how they are stored.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_set>
#include <vector>

#include "model/edge.hpp"
#include "model/tally.hpp"

namespace kconnect {

class RowWriter;
class ValidInequality;
using Row = std::shared_ptr<const ValidInequality>;
using Parts = std::vector<std::vector<int>>;

class ValidInequality {
 public:
  struct Member {
    int site;
    int label;

    bool operator==(const Member&) const = default;
  };
  struct Exception {
    Edge link;
    int less;  ///< By how much its coefficient lies below what the labels give; may be negative.
  };

  virtual ~ValidInequality() = default;

  [[nodiscard]] virtual int coefficient(int label, int other_label) const = 0;
  /// For pricing: coefficient(a, b) ≤ share(a) + share(b), and share(0) = 0.
  [[nodiscard]] virtual int share(int label) const = 0;
  /// A label at whose sites every link has coefficient 0, or -1. Failed hubs have many links to skip.
  [[nodiscard]] virtual int silent_label() const { return -1; }
  /// How many roundings deep its derivation is, for a parity row; else 0.
  [[nodiscard]] virtual int rank() const { return 0; }
  /// The rows that it is derived from.
  [[nodiscard]] virtual std::vector<Row> ingredients() const { return {}; }

  /// Writes what the family's `load` reads, for checkpoints and clusters.
  virtual void save(RowWriter& out) const = 0;
  /// Writes the row as docs/certificates.md defines it, its type first.
  virtual void certify(RowWriter& out) const = 0;

  /// Whether both describe the same inequality in the same way.
  [[nodiscard]] bool same_as(const ValidInequality& other) const;
  /// Rows that are the same have the same hash. So may others.
  [[nodiscard]] std::uint64_t hash() const { return hash_; }

  /// One of the parts before the reductions.
  [[nodiscard]] Part family() const { return family_; }
  [[nodiscard]] int rhs() const { return rhs_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }  ///< By ascending site.
  [[nodiscard]] const std::vector<Exception>& exceptions() const { return exceptions_; }

  /// How many sites it names or, if none, links.
  [[nodiscard]] std::ptrdiff_t size() const {
    return members_.empty() ? std::ssize(exceptions_) : std::ssize(members_);
  }

  [[nodiscard]] int label_of(int site) const;
  [[nodiscard]] int coefficient_of(const Edge& link) const;
  [[nodiscard]] std::vector<int> sites_labelled(int label) const;

 protected:
  explicit ValidInequality(Part family) : family_(family) {}

  /// For a row of the same family and right-hand side. By default the labels and exceptions are all there is to it.
  [[nodiscard]] virtual bool same_description(const ValidInequality& other) const;

  void add_members(const std::vector<int>& sites, int label);
  void sort_members();
  /// Sorts the members and exceptions, and hashes them.
  void complete_description();

  Part family_;
  int rhs_ = 0;
  std::uint64_t hash_ = 0;
  std::vector<Member> members_;
  std::vector<Exception> exceptions_;
};

struct RowHash {
  std::size_t operator()(const Row& row) const noexcept { return row->hash(); }
};
struct SameRow {
  bool operator()(const Row& a, const Row& b) const { return a->same_as(*b); }
};
using RowSet = std::unordered_set<Row, RowHash, SameRow>;

struct RowWithSlack {
  Row row;
  double slack;
};

/// In the families that split G - Z into parts: V0 is the rest, then come Z and V1, V2 and so on.
inline constexpr int failed_label = 1;
inline constexpr int first_part_label = 2;

}  // namespace kconnect
