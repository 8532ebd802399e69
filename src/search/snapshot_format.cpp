#include "search/snapshot_format.hpp"

#include <fmt/core.h>

#include <bit>
#include <unordered_map>

#include "inequalities/sp_partition.hpp"
#include "model/distance.hpp"
#include "model/hash.hpp"
#include "search/bytes.hpp"
#include "search/row_numbering.hpp"

namespace kconnect {
namespace {

constexpr std::string_view magic = "kconnect checkpoint\n";
constexpr int version = 1;

std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t sum = mix(bytes.size());
  ByteReader words(bytes);
  for (std::size_t word = 0; word < bytes.size() / 8; ++word) sum = mix(sum + words.word());
  for (const char byte : bytes.substr(bytes.size() / 8 * 8)) sum = mix(sum + static_cast<unsigned char>(byte));
  return sum;
}

/// Of all that decides the designs and their costs. Names do not.
std::uint64_t fingerprint_of(const Problem& problem) {
  std::uint64_t sum = mix(problem.sites.size(), problem.links.size());
  const auto add = [&](double value) { sum = mix(sum + std::bit_cast<std::uint64_t>(value + 0.0)); };
  for (const Link& link : problem.links) {
    for (const int value : {link.source, link.target, link.existing ? 1 : 0}) add(value);
    add(link.existing ? 0 : link.cost);
  }
  if (!problem.all_pairs) return sum;
  add(static_cast<int>(problem.metric));
  add(problem.max_length);
  for (const double cost : problem.matrix) add(cost);
  for (const Site& site : problem.sites) {
    if (!needs_coordinates(problem.metric)) break;
    add(site.position ? 1 : 0);
    const Point at = site.position.value_or(Point{});
    for (const double value : {at.x, at.y, at.z}) add(value);
  }
  return sum;
}

/// Values that several others share, each written once. Number 0 is null.
struct Table {
  template <class Value, class Write>
  std::int64_t number(const std::shared_ptr<const Value>& value, Write write) {
    if (!value) return 0;
    if (const auto found = numbers.find(value.get()); found != numbers.end()) return found->second;
    write(*value, out);
    const std::int64_t next = std::ssize(numbers) + 1;
    return numbers[value.get()] = next;
  }

  ByteWriter out;
  std::unordered_map<const void*, std::int64_t> numbers;
};

class Encoder {
 public:
  explicit Encoder(int sites) : sites_(sites) {}

  void write(const Snapshot& snapshot, ByteWriter& file) {
    ByteWriter body;
    links(body, snapshot.design);
    body.list(snapshot.open, [&](const Subproblem& open) {
      body.integer(decision(open.last));
      body.real(open.bound);
      body.real(open.estimate);
      body.integer(start(open.start));
    });
    body.real(snapshot.settled_bound);
    body.real(snapshot.root_bound.value_or(-1));
    body.integer(snapshot.nodes);
    steps(body, snapshot.root_steps);
    body.flag(snapshot.has_proof);
    body.list(snapshot.proof, [&](const auto& visit) {
      body.list(visit->address, [&](char side) { body.flag(side == '1'); });
      steps(body, visit->steps);
      body.flag(visit->branch.has_value());
      if (visit->branch) branch(body, *visit->branch);
      body.real(visit->seconds);
    });

    file.list(rows_.rows(), [&](const Row& entry) { row(file, *entry); });
    for (const Table* table : {&steps_, &decisions_, &starts_}) {
      file.integer(std::ssize(table->numbers));
      file.bytes += table->out.bytes;
    }
    file.bytes += body.bytes;
  }

 private:
  template <class Numbers>
  static void integers(ByteWriter& out, const Numbers& values) {
    out.list(values, [&](std::int64_t value) { out.integer(value); });
  }
  static void parts(ByteWriter& out, const Parts& sets) {
    out.list(sets, [&](const auto& set) { integers(out, set); });
  }
  static void links(ByteWriter& out, const std::vector<Edge>& edges) {
    out.list(edges, [&](const Edge& edge) { out.integer(edge.id); });
  }
  void rows(ByteWriter& out, const std::vector<Row>& list) {
    out.list(list, [&](const Row& entry) { out.integer(rows_.number(entry)); });
  }

  void row(ByteWriter& out, const ValidInequality& entry) {
    out.integer(static_cast<int>(entry.family()));
    if (const auto* parity = dynamic_cast<const Parity*>(&entry)) {
      integers(out, parity->sites());
      rows(out, parity->rows());
      links(out, parity->links());
    } else if (const auto* fan = dynamic_cast<const SpPartition*>(&entry)) {
      parts(out, parts_of(entry, fan->part_count()));
      parts(out, fan->gates());
    } else {
      parts(out, parts_of(entry, dynamic_cast<const Partition&>(entry).part_count()));
      integers(out, entry.sites_labelled(failed_label));
      out.list(entry.exceptions(), [&](const auto& exception) { out.integer(exception.link.id); });
    }
  }

  void branch(ByteWriter& out, const Branch& split) {
    out.flag(split.set != nullptr);
    out.integer(split.set ? rows_.number(split.set) : split.link.id);
    out.integer(split.at_most);
  }

  void steps(ByteWriter& body, const std::vector<Step>& list) {
    body.list(list, [&](const Step& step) {
      body.integer(steps_.number(step, [&](const Multipliers& multipliers, ByteWriter& out) {
        out.integer(multipliers.exponent);
        out.real(multipliers.bound);
        for (const std::int64_t value : multipliers.degrees) out.integer(value);
        out.list(multipliers.terms, [&](const Multipliers::Term& term) {
          const Constraint& constraint = term.constraint;
          for (const int value : {rows_.number(constraint.row), constraint.rhs, constraint.sign, constraint.depth}) {
            out.integer(value);
          }
          out.integer(term.value);
        });
      }));
    });
  }

  std::int64_t decision(const std::shared_ptr<const Decision>& last) {
    return decisions_.number(last, [&](const Decision& entry, ByteWriter& out) {
      out.integer(decision(entry.above));
      branch(out, entry.branch);
      out.flag(entry.second);
    });
  }

  std::int64_t start(const std::shared_ptr<const WarmStart>& warm) {
    return starts_.number(warm, [&](const WarmStart& entry, ByteWriter& out) {
      rows(out, entry.rows);
      integers(out, entry.binding_depths);
      links(out, entry.basic);
      links(out, entry.at_one);
      for (int site = 0; site < sites_; ++site) {
        out.flag(entry.basic_surplus[site]);
        out.flag(entry.basic_degree_row[site]);
      }
    });
  }

  int sites_;
  RowNumbering rows_;
  Table steps_;
  Table decisions_;
  Table starts_;
};

// Braced lists are evaluated from left to right, which the readers below rely on.
class Decoder {
 public:
  Decoder(const Instance& instance, ByteReader& in) : instance_(instance), in_(in) {
    for (const Edge& edge : instance.fixed()) fixed_.emplace(edge.id, edge);
  }

  Snapshot read() {
    in_.each([&] { rows_.push_back(row()); });
    in_.each([&] { steps_.push_back(std::make_shared<const Multipliers>(multipliers())); });
    in_.each([&] {
      decisions_.push_back(std::make_shared<const Decision>(Decision{from(decisions_), branch(), in_.flag(), nullptr}));
    });
    in_.each([&] { starts_.push_back(std::make_shared<const WarmStart>(start())); });

    Snapshot snapshot;
    snapshot.design = links();
    snapshot.open = in_.list([&] { return Subproblem{from(decisions_), in_.real(), in_.real(), from(starts_)}; });
    snapshot.settled_bound = in_.real();
    if (const double bound = in_.real(); bound >= 0) snapshot.root_bound = bound;
    snapshot.nodes = in_.integer();
    snapshot.root_steps = steps();
    snapshot.has_proof = in_.flag();
    snapshot.proof = in_.list([&] { return std::make_shared<const Visit>(visit()); });
    return snapshot;
  }

 private:
  template <class Value>
  Value from(const std::vector<Value>& table) {
    return table[in_.below(std::ssize(table))];
  }
  int small_integer() { return static_cast<int>(in_.integer()); }
  std::vector<int> sites() {
    return in_.list([&] { return in_.below(instance_.size()); });
  }
  Parts parts() {
    return in_.list([&] { return sites(); });
  }
  Edge link() {
    const EdgeId id = in_.integer();
    if (const auto edge = instance_.candidate(id)) return *edge;
    if (!fixed_.contains(id)) throw InputError("it is damaged: it names a link that the problem does not have");
    return fixed_.at(id);
  }
  std::vector<Edge> links() {
    return in_.list([&] { return link(); });
  }
  std::vector<Row> rows() {
    return in_.list([&] { return from(rows_); });
  }
  std::vector<Step> steps() {
    return in_.list([&] {
      Step step = from(steps_);
      if (!step) throw InputError("it is damaged: multipliers are missing");
      return step;
    });
  }

  Row row() {
    const Requirement& requirement = instance_.requirement();
    const auto family = static_cast<Part>(in_.below(static_cast<int>(Part::theta1)));
    if (family == Part::parity) return std::make_shared<Parity>(Parity{requirement, sites(), rows(), links()});
    const Parts sets = parts();
    if (family != Part::sp) return std::make_shared<Partition>(Partition{family, requirement, sets, sites(), links()});
    const Parts gates = parts();
    if (gates.size() != sets.size() + 1) throw InputError("it is damaged: a row's gates do not fit its parts");
    return std::make_shared<SpPartition>(requirement, sets, gates);
  }

  Branch branch() {
    return in_.flag() ? Branch{{}, from(rows_), small_integer()} : Branch{link(), nullptr, small_integer()};
  }

  Multipliers multipliers() {
    Multipliers step;
    step.exponent = small_integer();
    step.bound = in_.real();
    for (int site = 0; site < instance_.size(); ++site) step.degrees.push_back(in_.integer());
    step.terms = in_.list([&] {
      return Multipliers::Term{{from(rows_), small_integer(), small_integer(), small_integer()}, in_.integer()};
    });
    return step;
  }

  WarmStart start() {
    WarmStart warm{rows(), in_.list([&] { return small_integer(); }), links(), links(), {}, {}};
    for (int site = 0; site < instance_.size(); ++site) {
      warm.basic_surplus.push_back(in_.flag());
      warm.basic_degree_row.push_back(in_.flag());
    }
    return warm;
  }

  Visit visit() {
    Visit entry;
    in_.each([&] { entry.address += in_.flag() ? '1' : '0'; });
    entry.steps = steps();
    if (in_.flag()) entry.branch = branch();
    entry.seconds = in_.real();
    return entry;
  }

  const Instance& instance_;
  ByteReader& in_;
  std::unordered_map<EdgeId, Edge> fixed_;
  std::vector<Row> rows_;
  std::vector<Step> steps_ = {nullptr};
  std::vector<std::shared_ptr<const Decision>> decisions_ = {nullptr};
  std::vector<std::shared_ptr<const WarmStart>> starts_ = {nullptr};
};

}  // namespace

SnapshotFormat::SnapshotFormat(const Instance& instance)
    : instance_(instance), fingerprint_(fingerprint_of(instance.problem())) {}

std::string SnapshotFormat::encode(const Snapshot& snapshot) const {
  ByteWriter file{std::string(magic)};
  file.integer(version);
  file.word(fingerprint_);
  file.integer(instance_.requirement().k);
  file.flag(instance_.requirement().nodes_fail());
  Encoder(instance_.size()).write(snapshot, file);
  file.word(checksum(file.bytes));
  return std::move(file.bytes);
}

Snapshot SnapshotFormat::decode(std::string_view bytes) const {
  if (!bytes.starts_with(magic)) throw InputError("it is not a kconnect checkpoint");
  ByteReader in(bytes.substr(magic.size()));
  if (const std::int64_t found = in.integer(); found != version) {
    throw InputError(fmt::format("it has format {}, and this kconnect reads format {}", found, version));
  }
  const std::size_t content = bytes.size() - sizeof(std::uint64_t);
  if (ByteReader(bytes.substr(content)).word() != checksum(bytes.substr(0, content))) {
    throw InputError("it is damaged or cut short: its checksum does not match");
  }
  if (in.word() != fingerprint_) throw InputError("it belongs to another problem: the sites, links or costs differ");
  const std::int64_t k = in.integer();
  const bool nodes_fail = in.flag();
  if (k != instance_.requirement().k || nodes_fail != instance_.requirement().nodes_fail()) {
    throw InputError(
        fmt::format("it belongs to another problem: k = {} with {} failures", k, nodes_fail ? "node" : "link"));
  }
  return Decoder(instance_, in).read();
}

}  // namespace kconnect
