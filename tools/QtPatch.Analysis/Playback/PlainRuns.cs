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
    // After a fault, this many reads let the driver's polling find that it has gone.
    private const int ReadsAfterFault = 64;

    private readonly int[] _codes = new int[Tape.BlockSamples];
    private int _readsLeft = ReadsAfterFault;

    /// <summary>False if the next sample is one that the driver must read.</summary>
    public bool TryAddTo(Reel reel)
    {
        (double[][] block, int first, int ahead) = tape.LookAhead();
        int count = Math.Min(ahead, _readsLeft > 0 ? 1 : reel.Room);
        for (int lead = 0; lead < leadCount; lead++)
        {
            count = CountInRange(block[lead].AsSpan(first, count));
        }

        if (count == 0 || _readsLeft > 0)
        {
            _readsLeft = count == 0 ? ReadsAfterFault : _readsLeft - 1;
            return false;
        }

        for (int lead = 0; lead < leadCount; lead++)
        {
            Add(reel, lead, block[lead].AsSpan(first, count));
        }

        reel.Samples += count;
        tape.Skip(count);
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
