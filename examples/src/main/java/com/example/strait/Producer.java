package com.example.strait;

import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.keys;
import static dev.strait.build.Exprs.lit;
import static dev.strait.build.Exprs.measure;

import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.plan.Plan;
import dev.strait.proto.PlanWriter;
import dev.strait.yaml.StandardCatalog;

/** Builds a plan by column name, and prints it as JSON. */
public final class Producer {
  private Producer() {}

  public static Plan revenueByCity() {
    PlanBuilder builder = PlanBuilder.using(StandardCatalog.latest());
    Query customers = builder.scan("customers", "nstruct<id: i64, city: string>");
    Query orders =
        builder.scan("orders", "nstruct<customer: i64, price: decimal<10,2>, quantity: i32>");

    return orders
        .filter(col("quantity").gt(lit(0)))
        .join(customers, col("customer").eq(col("id")))
        .aggregate(keys("city"), measure("sum", col("price")).alias("revenue"))
        .sort(col("revenue").desc())
        .limit(3)
        .build();
  }

  public static void main(String[] args) {
    System.out.println(PlanWriter.standard().toJson(revenueByCity()));
  }
}
