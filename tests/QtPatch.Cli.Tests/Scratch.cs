using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli.Tests;

/// <summary>A temporary folder, in which a test can make recordings.</summary>
internal sealed class Scratch : IDisposable
{
    public const double RateHz = 250;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("qtpatch-test");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>The names in a subfolder, hidden ones too.</summary>
    public string[] FilesIn(string folder) => Directory.Exists(PathOf(folder))
        ? [.. Directory.GetFiles(PathOf(folder)).Select(Path.GetFileName).Order(StringComparer.Ordinal)]
        : [];

    /// <summary>Writes a heart of two leads as the WFDB record of that name, and returns its path.</summary>
    public string Record(string name, SyntheticHeart? heart = null, double seconds = 20)
    {
        double[][] leads = (heart ?? new SyntheticHeart()).Record(seconds, RateHz);
        string path = PathOf(name);
        string stem = Path.GetFileName(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllLines($"{path}.hea",
        [
            Invariant($"{stem} 2 {RateHz} {leads[0].Length}"),
            $"{stem}.dat 16 1000/mV 16 0 0 0 0 II",
            $"{stem}.dat 16 1000/mV 16 0 0 0 0 I",
        ]);
        File.WriteAllBytes($"{path}.dat",
        [
            .. leads[0].Zip(leads[1], (first, second) => new[] { first, second })
                .SelectMany(frame => frame)
                .SelectMany(value => BitConverter.GetBytes(double.IsNaN(value) ? short.MinValue : (short)value)),
        ]);
        return path;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
