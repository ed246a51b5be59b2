namespace QtPatch.Records.Tests;

public class LeadChoiceTests : FileTest
{
    [Theory]
    [InlineData("MLII,V1,V2", "MLII,V1")]
    [InlineData("RESP,ABP/mmHg,ekg 1,PLETH,avf", "ekg 1,avf")]
    [InlineData("I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6", "II,V5")]
    [InlineData("ECG I,ECG II,ECG III,aVR,aVL,aVF,V1,V2,V3,V4,Lead_v5,V6", "ECG II,Lead_v5")]
    [InlineData("EEG Fpz-Cz,mod.V1,V2-V3", "mod.V1,V2-V3")]
    [InlineData("ECG_Rate,ECG lead off,I/A,ch 1,CM5", "CM5")]
    [InlineData("EMG,ch 1,ch 2,ch 3", "ch 1,ch 2")]
    public void The_default_goes_by_name_and_unit(string signals, string chosen) =>
        Assert.Equal(chosen.Split(','), Names(With(signals).SelectLeads().Signals));

    [Theory]
    [InlineData("v1,mlii", "V1,MLII")]
    [InlineData("2, 0", "EMG,MLII")]
    [InlineData("emg", "EMG")]
    public void Leads_are_named_in_any_case_or_by_index(string wanted, string chosen) =>
        Assert.Equal(chosen.Split(','), Names(With("MLII,V1,EMG").SelectLeads(wanted.Split(',')).Signals));

    [Theory]
    [InlineData(null, "no signal is an ECG")]
    [InlineData("II", "no lead 'II'")]
    [InlineData("2", "no lead '2'")]
    [InlineData("abp", "'ABP' is not a voltage")]
    [InlineData("0,Fp1", "chosen twice")]
    public void A_refusal_lists_what_the_file_has(string? wanted, string cause)
    {
        Recording recording = With("Fp1,ABP/mmHg");

        AssertRefused(cause, () => recording.SelectLeads(wanted?.Split(',')));
        AssertRefused("the signals are 0 'Fp1', 1 'ABP' (mmHg)", () => recording.SelectLeads(wanted?.Split(',')));
    }

    [DataFact]
    public void Leads_whose_beats_vary_are_still_the_default() =>
        Assert.Equal(["ii", "v5"], Names(Recording.Open(TestData.PathOf("ludb/95")).SelectLeads().Signals));

    private Recording With(string signals)
    {
        string[] lines =
        [
            .. signals.Split(',').Select(signal => $"{signal}/mV".Split('/'))
                .Select(s => $"r.dat 16 200/{s[1]} 16 0 0 0 0 {s[0]}"),
        ];
        Save("r.dat", new byte[100]);
        return Recording.Open(Save("r.hea", $"r {lines.Length} 250\n{string.Join('\n', lines)}"));
    }
}
