package com.example.strait

import dev.strait.build.Exprs.col
import dev.strait.build.Exprs.exists
import dev.strait.build.Exprs.not
import dev.strait.build.PlanBuilder
import dev.strait.plan.Plan
import dev.strait.yaml.StandardCatalog

/** Builds a plan. Arithmetic uses Kotlin's operators, and a subquery is a trailing lambda. */
object KotlinProducer {
  fun unreturnedOrders(): Plan {
    val builder = PlanBuilder.using(StandardCatalog.latest()).coercing()
    val orders = builder.scan("orders", "nstruct<id: i64, price: decimal<10,2>, quantity: i16>")
    val returns = builder.scan("returns", "nstruct<order_id: i64>")
    val returned = exists { order -> returns.filter(col("order_id").eq(order.col("id"))) }

    return orders
        .filter(not(returned))
        .select(col("id"), (col("price") * col("quantity")).alias("total"))
        .build()
  }

  @JvmStatic fun main(args: Array<String>) = println(unreturnedOrders().explain())
}
