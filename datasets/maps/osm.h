// OpenStreetMap as a format: its reader, and what a map adds to a .mrg file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "datasets/formats/mrg_sections.h"
#include "datasets/io/stream.h"
#include "mrgraph/datasets/read.h"

namespace mrgraph::maps {

// PBF, or XML whose top element is OpenStreetMap's.
bool is_osm(io::Stream& bytes);

// `bytes` are those of `path`, which a large map is read from once more.
AnyGraphFile read_osm(const std::string& path, io::Stream& bytes, const ReadOptions& options);

// The options with what they imply for a map.
ReadOptions for_a_map(ReadOptions options);

// What the option `weight` names; nothing if it is empty. Fails for a weight that maps lack.
std::optional<detail::Measure> measure_of(const std::string& path, const ReadOptions& options);

// Gives a stored map the weights that the options name. It must have been read with its columns.
void reweigh_map(const std::string& path, const ReadOptions& options, AnyGraphFile& any);

std::string_view name_of(Profile profile);

// Fails unless the file that has been read is a map for the profile that the options name, if any.
void obey_profile(const std::string& path, const ReadOptions& options, const AnyGraphFile& any);

// `edges` is the count of those that are stored.
void add_street_sections(const std::optional<Streets>& streets, std::size_t edges,
                         formats::MrgSections& sections);
std::optional<Streets> take_street_sections(formats::MrgSections& sections, std::size_t edges,
                                            const ReadOptions& options);

}  // namespace mrgraph::maps
