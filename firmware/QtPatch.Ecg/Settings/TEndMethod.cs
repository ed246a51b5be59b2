namespace QtPatch.Ecg;

/// <summary>How the end is placed on the chosen T wave.</summary>
public enum TEndMethod
{
    Derivative = 0,
    Threshold = 1,
    SlopeIntercept = 2,
    LeastSquares = 3,
    Area = 4,
    Parabola = 5,
    CurveLength = 6,
}
