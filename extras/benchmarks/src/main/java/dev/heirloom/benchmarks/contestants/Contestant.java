package dev.heirloom.benchmarks.contestants;

import dev.heirloom.benchmarks.model.Workload;

/** A library in one configuration. Setting one up loads no class of the others. */
public enum Contestant {
  HEIRLOOM_BINARY,
  FORY,
  /** Fory as advised for a quick start: it interprets while another thread generates its code. */
  FORY_ASYNC,
  KRYO,
  PROTOBUF,
  AVRO,
  /** Compact JSON. */
  HEIRLOOM_JSON,
  /** Databind on the document that Heirloom writes, with its header members. */
  DATABIND_HEADERS,
  /** Databind on plain JSON, where only a subtype carries a tag. */
  DATABIND,
  /** Migrates Heirloom's JSON in Databind's tree model. For old workloads only. */
  DATABIND_TREE;

  public Codec setUp(Workload workload) {
    return switch (this) {
      case HEIRLOOM_BINARY -> HeirloomCodec.binary(workload);
      case HEIRLOOM_JSON -> HeirloomCodec.json(workload);
      case FORY -> ForyCodec.of(workload.model(), /* async= */ false);
      case FORY_ASYNC -> ForyCodec.of(workload.model(), /* async= */ true);
      case KRYO -> new KryoCodec(workload.model());
      case PROTOBUF -> new ProtobufCodec(workload.model());
      case AVRO -> AvroCodec.of(workload.model());
      case DATABIND_HEADERS -> DatabindCodec.withHeaders(workload.model());
      case DATABIND -> DatabindCodec.plain(workload.model());
      case DATABIND_TREE -> new DatabindTreeCodec();
    };
  }
}
