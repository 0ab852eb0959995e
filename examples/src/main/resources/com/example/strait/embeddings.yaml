urn: extension:com.example:embeddings
types:
  - name: embedding
    parameters:
      - {name: N, type: integer, min: 1, max: 4096}
scalar_functions:
  - name: combine
    impls:
      - args:
          - {name: a, value: u!embedding<M>}
          - {name: b, value: u!embedding<N>}
        return: u!embedding<M + N>
  - name: similarity
    impls:
      - args:
          - {name: a, value: u!embedding<N>}
          - {name: b, value: u!embedding<N>}
        return: fp64
