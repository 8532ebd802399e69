#include <unordered_map>

#include "io/read/formats/xml.hpp"
#include "io/read/network/graph_file.hpp"

namespace kconnect::reading {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(const XmlFile& xml, Context& context)
      : xml_(&xml), context_(&context), graph_{Network(xml.text(), "GraphML")} {}

  Network read() && {
    pugi::xml_node graph;
    for (const pugi::xml_node child : xml_->root().children()) {
      if (tag_of(child) == "key") read_key(child);
      if (tag_of(child) != "graph") continue;
      if (graph) refuse(child, "a second graph: keep one in each file");
      graph = child;
    }
    if (!graph) refuse(xml_->root(), "the file has no graph");
    directed_by_default_ = lower(trim(graph.attribute("edgedefault").value())) == "directed";
    read_graph(graph);
    Network network = std::move(graph_).finish(*context_);
    // OSMnx measures in metres, and does not say so.
    if (by_osmnx_ && network.unit.empty() && network.cost_origin.ends_with(quote("length"))) network.unit = "m";
    return network;
  }

 private:
  [[noreturn]] void refuse(pugi::xml_node node, std::string_view cause) const {
    fail(graph_.network.file, xml_->line_of(node), cause);
  }

  void read_key(pugi::xml_node key) {
    const std::string_view id = key.attribute("id").value();
    const std::string_view title = key.attribute("attr.name").as_string(key.attribute("id").value());
    const pugi::xml_node fallback = child_tagged(key, "default");
    limit_length(graph_.network.file, xml_->line_of(key), title);
    limit_length(graph_.network.file, xml_->line_of(key), content_of(fallback));
    titles_[id] = title;
    if (!fallback) return;
    const std::string_view scope = key.attribute("for").as_string("all");
    if (is_among(scope, "node all")) graph_.nodes.set_default(title, graph_.nodes.keep(content_of(fallback)));
    if (is_among(scope, "edge all")) graph_.edges.set_default(title, graph_.edges.keep(content_of(fallback)));
  }

  [[nodiscard]] std::string_view title_of(pugi::xml_node data) const {
    const std::string_view key = data.attribute("key").value();
    const auto found = titles_.find(key);
    return found == titles_.end() ? key : found->second;
  }

  void read_data(pugi::xml_node owner, Records& records) const {
    records.start_record(xml_->line_of(owner));
    for (const pugi::xml_node data : owner.children()) {
      if (tag_of(data) == "data") records.set(title_of(data), records.keep(content_of(data)));
    }
  }

  // yEd keeps a node's place and label in elements of its own.
  void read_drawing(pugi::xml_node node) {
    for (const pugi::xml_node data : node.children()) {
      if (const pugi::xml_node geometry = child_tagged(data.first_child(), "Geometry")) {
        graph_.nodes.set("graphics.x", trim(geometry.attribute("x").value()));
        graph_.nodes.set("graphics.y", trim(geometry.attribute("y").value()));
      }
      if (const pugi::xml_node label = child_tagged(data.first_child(), "NodeLabel")) {
        graph_.nodes.set("label", graph_.nodes.keep(content_of(label)));
      }
    }
  }

  [[nodiscard]] bool is_directed(pugi::xml_node edge) const {
    const auto own = truth_value(lower(trim(edge.attribute("directed").value())));
    return own && own != directed_by_default_ && context_->corrects() ? *own : directed_by_default_;
  }

  // A group of sites is no site itself, even if it is empty.
  [[nodiscard]] bool is_group(pugi::xml_node node) const {
    return child_tagged(node, "graph") || (node.attribute("yfiles.foldertype") && context_->corrects());
  }

  void read_graph(pugi::xml_node graph) {
    Network& network = graph_.network;
    for (const pugi::xml_node element : graph.children()) {
      const std::string_view tag = tag_of(element);
      const auto attribute = [&](const char* name) { return std::string(trim(element.attribute(name).value())); };
      if (tag == "hyperedge") refuse(element, "a hyperedge is not a link between two sites");
      if (tag == "data" && is_among(lower(title_of(element)), "name label")) network.title = content_of(element);
      if (tag == "data" && lower(title_of(element)) == "crs") network.crs = content_of(element);
      if (tag == "data" && lower(title_of(element)) == "unit") network.unit = printable(content_of(element));
      if (tag == "data" && title_of(element) == "created_with") by_osmnx_ = content_of(element).starts_with("OSMnx");
      if (tag == "edge") {
        network.links.push_back({{attribute("source")}, {attribute("target")}, {}, false, xml_->line_of(element)});
        network.links.back().directed = is_directed(element);
        read_data(element, graph_.edges);
      }
      if (tag != "node") continue;
      if (is_group(element)) {
        graph_.groups.insert(attribute("id"));
        read_graph(child_tagged(element, "graph"));
        continue;
      }
      network.add_site({attribute("id")}, xml_->line_of(element));
      read_data(element, graph_.nodes);
      read_drawing(element);
    }
  }

  const XmlFile* xml_;
  Context* context_;
  GraphFile graph_;
  bool directed_by_default_ = false;
  bool by_osmnx_ = false;
  std::unordered_map<std::string_view, std::string_view> titles_;
};

}  // namespace

Network read_graphml(const XmlFile& xml, Context& context) { return GraphmlReader(xml, context).read(); }

}  // namespace kconnect::reading
