using System.Globalization;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>Writes fitted weights as the firmware's <c>RankerWeights.cs</c>.</summary>
internal static class WeightsSource
{
    public static string Of(short[] weights)
    {
        IEnumerable<string> lines = weights
            .Chunk(LimbRanker.WeightsPerUnit)
            .SelectMany(unit => unit.Chunk((LimbRanker.WeightsPerUnit + 2) / 3))
            .Select(row => string.Join(' ', row.Select(weight => weight.ToString(CultureInfo.InvariantCulture) + ",")));
        return $$"""
            namespace QtPatch.Ecg;

            /// <summary>Written by <c>qtpatch fit</c>; see docs/accuracy.md. Three lines to a unit.</summary>
            internal static class RankerWeights
            {
                public static readonly short[] Fitted =
                {
                    {{string.Join("\n        ", lines)}}
                };
            }

            """;
    }
}
