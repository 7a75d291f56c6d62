add_library(mrgraph_datasets STATIC
  antimeridian.cc
  edge_data.cc
  formats/arc_list.cc
  formats/attribute_text.cc
  formats/column_names.cc
  formats/coordinate_units.cc
  formats/dense_matrix.cc
  formats/dimacs.cc
  formats/dimacs_coordinates.cc
  formats/dimacs_records.cc
  formats/directions.cc
  formats/edge_attributes.cc
  formats/edge_cells.cc
  formats/edge_collector.cc
  formats/edge_columns.cc
  formats/edge_table.cc
  formats/foreign.cc
  formats/formats.cc
  formats/geojson.cc
  formats/gexf.cc
  formats/gml.cc
  formats/graphml.cc
  formats/graphml_writer.cc
  formats/id_collector.cc
  formats/json.cc
  formats/json_graphs.cc
  formats/matrix_market.cc
  formats/metis.cc
  formats/metis_writer.cc
  formats/moving_ai.cc
  formats/mrg.cc
  formats/mrg_edges.cc
  formats/mrg_sections.cc
  formats/network.cc
  formats/network_format.cc
  formats/node_link.cc
  formats/node_places.cc
  formats/node_table.cc
  formats/pajek.cc
  formats/preamble.cc
  formats/rival_readings.cc
  formats/row_syntax.cc
  formats/table.cc
  formats/tntp.cc
  formats/two_way_rows.cc
  formats/xml.cc
  generate.cc
  id_errors.cc
  io/cgroup.cc
  io/codec.cc
  io/escape.cc
  io/failure.cc
  io/fields.cc
  io/lines.cc
  io/memory.cc
  io/number_reader.cc
  io/output_file.cc
  io/output_target.cc
  io/stream.cc
  io/text.cc
  maps/canvas.cc
  maps/extract.cc
  maps/geojson.cc
  maps/locator.cc
  maps/network.cc
  maps/osm.cc
  maps/osm_objects.cc
  maps/place_columns.cc
  maps/profile.cc
  maps/reach.cc
  maps/read_places.cc
  maps/scene.cc
  maps/streets.cc
  maps/svg.cc
  maps/tag_values.cc
  read_graph.cc
  read_queries.cc
  vertex_ids.cc
  write_graph.cc)
add_library(mrgraph::datasets ALIAS mrgraph_datasets)
set_target_properties(mrgraph_datasets PROPERTIES EXPORT_NAME datasets)
mrgraph_configure(mrgraph_datasets)
target_link_libraries(mrgraph_datasets PUBLIC ${mrgraph_header_libraries}
                                       PRIVATE ${mrgraph_datasets_libraries})
target_include_directories(mrgraph_datasets SYSTEM PRIVATE ${MRGRAPH_RAPIDJSON_INCLUDE_DIR}
  ${MRGRAPH_NANOFLANN_INCLUDE_DIR} ${MRGRAPH_OSMIUM_INCLUDE_DIR} ${MRGRAPH_PROTOZERO_INCLUDE_DIR})
# libosmium's headers stay out of the other sources' way.
set_source_files_properties(maps/osm_objects.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Parsers gain nothing from more.
target_compile_options(mrgraph_datasets PRIVATE $<$<CONFIG:Release>:-O2>)
