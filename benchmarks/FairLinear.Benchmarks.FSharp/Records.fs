namespace FairLinear.Benchmarks

open FairLinear

type Origin =
    | North
    | East
    | South
    | West

/// Sixteen numbers and a group that is a union.
type FSharpRow16 =
    { X0: float
      X1: float
      X2: float
      X3: float
      X4: float
      X5: float
      X6: float
      X7: float
      X8: float
      X9: float
      X10: float
      X11: float
      X12: float
      X13: float
      X14: float
      X15: float
      [<Target>]
      Y: float
      [<Sensitive>]
      Group: Origin }

    /// The features, and then the target.
    static member Of(v: float[], group: int) =
        { X0 = v[0]
          X1 = v[1]
          X2 = v[2]
          X3 = v[3]
          X4 = v[4]
          X5 = v[5]
          X6 = v[6]
          X7 = v[7]
          X8 = v[8]
          X9 = v[9]
          X10 = v[10]
          X11 = v[11]
          X12 = v[12]
          X13 = v[13]
          X14 = v[14]
          X15 = v[15]
          Y = v[16]
          Group = [| North; East; South; West |][group] }
