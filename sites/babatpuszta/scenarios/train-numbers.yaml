- name: an expected train brings its number in, carries it over a crossover and takes it out
  rules: [B16]
  steps:
    - command: line.direction b_east east
    - command: train.expect a_west 5512
    - command: train.expect a_west 5514
    - expect: { a_west.expected: 5512 5514 }
    - move: { train: [a_w1, a_w2, a_w3] }
    - event: train-entered a_west
    - expect: { a_w3.train: "5512", a_w2.train: "", a_west.expected: "5514" }
    - command: route.set A_b
    - expect: { within: 15s, A.aspect: diverging }
    - move: { train: [a_x, b_x, b_e1], next: [a_w1, a_w2] }
    - expect: { b_e1.train: "5512", a_e1.train: "", a_w2.train: "5514" }
    - move: { train: [b_e2, b_e3, b_e4, outside] }
    - event: train-left b_east
    - expect: { b_e4.train: "" }

- name: a flicker at the edge uses no number up, and a train that leaves there takes none
  rules: [B16]
  start: { vehicles: { leaving: a_e3 } }
  steps:
    - command: train.expect a_west 5512
    - command: train.expect a_east 5513
    - break: a_w1
    - wait: 1s
    - mend: a_w1
    - move: { leaving: [a_e4] }
    - expect: { a_e4.train: "", a_west.expected: "5512", a_east.expected: "5513" }
    - no_event: train-left
    - command: train.forget 5513
    - expect: { a_east.expected: "" }

- name: a number given by hand needs a train, and to be the only one
  rules: [B16]
  start: { vehicles: { one: a_w2, other: b_e2 } }
  steps:
    - refused: train.number a_e2 5512
    - refused: train.number a_w2 =SUM(A1)
    - command: train.number a_w2 5512
    - refused: train.number b_e2 5512
    - refused: train.expect a_west 5512
    - move: { one: [a_w3] }
    - expect: { a_w3.train: "5512" }
    - command: train.number a_w3 none
    - expect: { a_w3.train: "" }
