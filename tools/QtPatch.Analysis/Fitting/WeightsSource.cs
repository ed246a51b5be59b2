using System.Globalization;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>Writes fitted weights as the firmware's source file.</summary>
internal static class WeightsSource
{
    public const string FileName = "ModelWeights.cs";

    private const int WeightsPerLine = 16;

    /// <summary>Its lines end in a line feed on every system.</summary>
    public static string Of(short[] weights, string recipeDigest)
    {
        IEnumerable<string> lines = weights
            .Chunk(WeightsPerLine)
            .Select(row => string.Join(' ', row.Select(weight => weight.ToString(CultureInfo.InvariantCulture) + ",")));
        return $$"""
            namespace QtPatch.Ecg;

            /// <summary>The weights of <see cref="{{nameof(TEndModel)}}"/>, written by <c>qtpatch fit</c>.</summary>
            internal static class ModelWeights
            {
                /// <summary>Of the code that these were fitted with. A test fails once that has changed.</summary>
                public const string RecipeDigest = "{{recipeDigest}}";

                public static readonly short[] Fitted =
                {
                    {{string.Join("\n        ", lines)}}
                };
            }

            """.ReplaceLineEndings("\n");
    }
}
