; Difference logic: two tasks share a machine and must both end by time 7.
(set-logic QF_IDL)
(declare-const paint Int)
(declare-const polish Int)
(assert (and (>= paint 0) (>= polish 1)))
(assert (or (>= (- polish paint) 4) (>= (- paint polish) 3)))
(assert (and (<= (+ paint 4) 7) (<= (+ polish 3) 7)))
(check-sat)
(get-model)
