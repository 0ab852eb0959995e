package dev.strait.benchmarks;

import dev.strait.plan.Plan;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import io.substrait.plan.PlanProtoConverter;
import io.substrait.plan.ProtoPlanConverter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** Bytes to a typed plan, and a plan to bytes. One operation handles all the plans. */
public class CodecBenchmark extends Warm {
  private final ProtoPlanConverter peerReader = new ProtoPlanConverter();
  private final PlanProtoConverter peerWriter = new PlanProtoConverter();
  private final List<byte[]> files = new ArrayList<>();
  private final List<Plan> plans = new ArrayList<>();
  private final List<io.substrait.plan.Plan> peerPlans = new ArrayList<>();

  @Setup
  public void load() throws IOException {
    files.addAll(TpcPlans.load());
    for (byte[] bytes : files) {
      plans.add(PlanReader.standard().read(bytes));
      peerPlans.add(peerReader.from(io.substrait.proto.Plan.parseFrom(bytes)));
    }
  }

  @Benchmark
  public void read(Blackhole sink) {
    for (byte[] bytes : files) {
      Plan plan = PlanReader.standard().read(bytes);
      sink.consume(plan);
      sink.consume(plan.roots().get(0).input().schema());
    }
  }

  @Benchmark
  public void readPeer(Blackhole sink) throws IOException {
    for (byte[] bytes : files) {
      io.substrait.plan.Plan plan = peerReader.from(io.substrait.proto.Plan.parseFrom(bytes));
      sink.consume(plan);
      sink.consume(plan.getRoots().get(0).getInput().getRecordType());
    }
  }

  @Benchmark
  public void write(Blackhole sink) {
    for (Plan plan : plans) {
      sink.consume(PlanWriter.standard().toBytes(plan));
    }
  }

  @Benchmark
  public void writePeer(Blackhole sink) {
    for (io.substrait.plan.Plan plan : peerPlans) {
      sink.consume(peerWriter.toProto(plan).toByteArray());
    }
  }
}
