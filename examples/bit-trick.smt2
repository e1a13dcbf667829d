; Bit-vectors: a byte on which two ways of clearing low bits agree, and whose square passes 32.
(set-logic QF_BV)
(declare-const x (_ BitVec 8))
(assert (distinct x #x00))
(assert (= (bvand x (bvsub x #x01)) (bvand x (bvshl x #x01))))
(assert (bvugt (bvmul x x) #x20))
(check-sat)
(get-model)
