using QtPatch.Analysis.Signals;
using QtPatch.Records;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis.Variability;

/// <summary>What `variability --out` writes. Series and segments are streamed, and all files appear together.</summary>
internal sealed class VariabilityFiles
{
    private static readonly (string Name, Func<Spectrum, double?> Of)[] SpectrumColumns =
    [
        ("vlf_ms2", spectrum => spectrum.VlfMs2),
        ("lf_ms2", spectrum => spectrum.LfMs2),
        ("hf_ms2", spectrum => spectrum.HfMs2),
        ("lf_nu", spectrum => spectrum.LfNu),
        ("peak_hz", spectrum => spectrum.PeakHz),
    ];

    private readonly OutputFiles _files;
    private readonly string _name;
    private readonly TextWriter _series, _segments, _spectra, _summary, _page;

    public VariabilityFiles(OutputFiles files, string folder, string name)
    {
        (_files, _name) = (files, name);
        string stem = Path.Combine(folder, name);
        _series = files.CreateText($"{stem}.series.csv");
        _segments = files.CreateText($"{stem}.segments.csv");
        _spectra = files.CreateText($"{stem}.spectra.csv");
        _summary = files.CreateText($"{stem}.variability.json");
        _page = files.CreateText($"{stem}.variability.html");
        WriteRow(_series, ["time_s", .. Interval.All.Select(interval => $"{interval.Key}_ms")]);
        WriteRow(_spectra, ["frequency_hz", .. Interval.All.Select(interval => $"{interval.Key}_ms2_per_hz")]);
        WriteRow(_segments, [
            "start_s", "duration_s", "beats", "qtvi",
            .. Interval.All.SelectMany(interval => SpectrumColumns.Select(column => $"{interval.Key}_{column.Name}"))]);
    }

    public void Add(Segment segment)
    {
        WriteRow(_segments, [
            segment.StartS.Cell(), segment.DurationS.Cell(), $"{segment.Beats.Count}", segment.Qtvi.Cell(),
            .. Interval.All.Select(segment.SpectrumOf).SelectMany(spectrum =>
                SpectrumColumns.Select(column => spectrum is null ? "" : column.Of(spectrum).Cell()))]);

        double[]?[] series = [.. Interval.All.Select(segment.SeriesMsOf)];
        for (int i = 0; i < series.Max(ms => ms?.Length); i++)
        {
            double timeS = segment.StartS + (i / InterpolatedSeries.RateHz);
            WriteRow(_series, [timeS.Cell("F3"), .. series.Select(ms => (ms?[i]).Cell("0.#"))]);
        }
    }

    public void Commit(VariabilityAnalysis analysis)
    {
        Spectrum?[] spectra = [.. analysis.Intervals.Select(result => result.Spectrum)];
        for (int bin = 0; bin < Spectrum.BinCount; bin++)
        {
            WriteRow(_spectra, [
                Spectrum.HzOf(bin).Cell("F6"), .. spectra.Select(spectrum => (spectrum?.DensityMs2PerHz[bin]).Cell())]);
        }

        _summary.WriteLine(Json.Line(new VariabilitySummary(_name, analysis)));
        PlotPage.Write(_page, _name, [VariabilitySection.Of(analysis)]);
        _files.Commit();
    }

    private static void WriteRow(TextWriter writer, string[] cells) => writer.WriteLine(string.Join(',', cells));
}
