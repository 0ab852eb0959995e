format: 1
name: datafusion
measured_on: DataFusion 44.0.0
spec: 0.62.0
dialect:
  supported_types: [BOOL, I32, I64, STRING]
  supported_relations: [{relation: READ, read_types: [NAMED_TABLE]}, PROJECT]
  supported_expressions: [LITERAL, SELECTION]
