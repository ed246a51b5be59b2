using System.Runtime.CompilerServices;
using QtPatch.Hal.Ads1293;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// While every lead has contact and is in range, the registers and the SPI bus only carry codes, and take most of a
/// playback's time for it. Such a run goes straight from the chip's filter to the driver's scale, and gives the same
/// samples. The chip's clock stands still meanwhile, so the driver goes on from there as if nothing had been left out.
/// </summary>
internal sealed class PlainRuns(Tape tape, Ads1293Model chip, Ads1293FrontEnd driver, int leadCount)
{
    // Whole rounds of the driver's timekeeping are left out, so that it polls when it would have.
    private const int RunSamples = Ads1293FrontEnd.ReadsPerLook;

    // After a fault, this many reads let the driver's polling find that it has gone.
    private const int ReadsAfterFault = 64;

    private readonly int[] _codes = new int[RunSamples];
    private int _readsLeft = ReadsAfterFault;

    /// <summary>False if the next sample is one that the driver must read.</summary>
    public bool TryAddTo(Reel reel)
    {
        (double[][] block, int first, int ahead) = tape.LookAhead(reel.Room);
        int plain = Math.Min(ahead, _readsLeft > 0 ? 1 : RunSamples);
        for (int lead = 0; lead < leadCount; lead++)
        {
            plain = CountInRange(block[lead].AsSpan(first, plain));
        }

        if (plain < RunSamples)
        {
            _readsLeft = plain == 0 ? ReadsAfterFault : Math.Max(0, _readsLeft - 1);
            return false;
        }

        for (int lead = 0; lead < leadCount; lead++)
        {
            Add(reel, lead, block[lead].AsSpan(first, RunSamples));
        }

        reel.Samples += RunSamples;
        tape.Skip(RunSamples);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountInRange(ReadOnlySpan<double> microvolts)
    {
        int count = 0;
        while (count < microvolts.Length && Channel.IsInRange(microvolts[count]))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Reel reel, int lead, Span<double> microvolts)
    {
        chip.ChannelAt(lead).Convert(microvolts, _codes);
        (int[] samples, int[] inputs) = (reel.Microvolts, reel.InputMicrovolts);
        for (int i = 0, to = (reel.Samples * leadCount) + lead; i < microvolts.Length; i++, to += leadCount)
        {
            samples[to] = driver.MicrovoltsOf(_codes[i]);
            if (inputs.Length > 0)
            {
                inputs[to] = double.ConvertToIntegerNative<int>(Math.Round(microvolts[i]));
            }
        }
    }
}
