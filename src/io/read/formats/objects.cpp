#include "io/read/formats/objects.hpp"

#include <utility>

#include "io/read/network/graph_file.hpp"

namespace kconnect::reading {
namespace {

Records records_of_attributes(const Attributes& attributes, std::size_t count, std::size_t lines_before) {
  Records records;
  for (std::size_t i = 0; i < count; ++i) {
    records.start_record(static_cast<int>(lines_before + i + 1));
    for (const auto& [title, values] : attributes) records.set(title, values.at(i));
  }
  return records;
}

}  // namespace

Network read_objects(const Objects& objects, Context& context) {
  GraphFile graph{Network({objects.name, ""}, objects.name),
                  records_of_attributes(objects.site_attributes, objects.sites.size(), 0),
                  records_of_attributes(objects.link_attributes, objects.sources.size(), objects.sites.size()),
                  objects.directed};
  Network& given = graph.network;
  given.from_objects = true;
  given.title = objects.title;
  given.crs = objects.crs;
  given.cost_origin = "as given";
  for (std::size_t i = 0; i < objects.sites.size(); ++i) given.add_site(objects.sites[i], graph.nodes.line(i));
  if (objects.sites.empty()) given.naming = Naming::open;
  for (std::size_t i = 0; i < objects.sources.size(); ++i) {
    const auto cost = context.options.cost_column == "none" ? std::nullopt : objects.costs.at(i);
    given.links.push_back(
        {{objects.sources[i]}, {objects.targets.at(i)}, cost, objects.existing.at(i), graph.edges.line(i)});
  }
  if (objects.matrix) {
    given.metric = Metric::matrix;
    given.metric_name = "the matrix";
    given.matrix = *objects.matrix;
  }
  Network network = std::move(graph).finish(context);
  network.repeats_meant = objects.multigraph;
  return network;
}

}  // namespace kconnect::reading
