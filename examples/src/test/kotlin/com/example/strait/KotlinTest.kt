package com.example.strait

import dev.strait.proto.PlanWriter
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class KotlinTest {
  @Test
  fun theConsumerReadsWhatTheProducerWrites() {
    val plan = KotlinProducer.unreturnedOrders()

    assertThat(plan.roots().single().namedSchema())
        .hasToString("nstruct<id:i64,total:decimal<16,2>>")
    assertThat(KotlinConsumer.reads(PlanWriter.standard().toBytes(plan)))
        .containsExactly("orders: [id, price, quantity]", "returns: [order_id]")
  }
}
