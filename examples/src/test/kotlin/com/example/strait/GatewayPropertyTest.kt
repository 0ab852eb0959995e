package com.example.strait

import dev.strait.plan.Plan
import dev.strait.proto.PlanReader
import dev.strait.proto.PlanWriter
import dev.strait.rewrite.Uses
import dev.strait.testkit.Fuzz
import net.jqwik.api.ForAll
import net.jqwik.api.Property
import org.assertj.core.api.Assertions.assertThat

class GatewayPropertyTest {
  @Property(tries = 200, seed = "1")
  fun everyReadIsRouted(@ForAll @Fuzz(size = 5) plan: Plan) {
    val response = Gateway.route(PlanWriter.standard().toBytes(plan), "acme")

    assertThat(Uses.tablesRead(PlanReader.standard().read(response)))
        .containsExactlyInAnyOrderElementsOf(Uses.tablesRead(plan).map { listOf("acme") + it })
  }
}
