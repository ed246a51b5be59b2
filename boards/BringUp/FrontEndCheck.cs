using System;
using QtPatch.Hal;

namespace QtPatch.Boards.BringUp;

/// <summary>Starts the real driver on a chip that answers, and puts what it finds into words.</summary>
internal sealed class FrontEndCheck
{
    private const int StartUs = 8_000_000;
    private const int ElectrodeSamples = 400;

    private readonly Board _board;
    private readonly IBlockFrontEnd _frontEnd;
    private readonly IClock _clock;
    private readonly SampleRing _ring = new();

    public FrontEndCheck(Board board, IBlockFrontEnd frontEnd, IClock clock)
    {
        _board = board;
        _frontEnd = frontEnd;
        _clock = clock;
    }

    private bool IsMax30003 => _board.Chip == FrontEndChip.Max30003;

    /// <summary>What is wrong, or nothing.</summary>
    public string Start()
    {
        int leadCount = IsMax30003 ? 1 : 2;
        _ring.Reset(leadCount);
        _frontEnd.Start(leadCount, samplePeriodNs: 5_000_000);
        long endUs = _clock.NowUs + StartUs;
        while (_ring.Head < ElectrodeSamples && _frontEnd.Fault == FrontEndFault.None && _clock.NowUs < endUs)
        {
            _frontEnd.Fill(_ring);
        }

        _frontEnd.Stop();
        if (_ring.Head < ElectrodeSamples)
        {
            return Describe(_frontEnd.Fault);
        }

        if (_frontEnd is IHighPassFrontEnd filtered)
        {
            Console.WriteLine("High-pass millihertz: " + filtered.HighPassMillihertz);
        }

        return "";
    }

    /// <summary>With all the clips joined, a lead that is off has a broken wire.</summary>
    public string FindLooseElectrodes()
    {
        int leadsOff = _frontEnd.LeadsOffMask;
        if (leadsOff == 0)
        {
            return "";
        }

        string electrodes = leadsOff switch
        {
            _ when IsMax30003 => "RA or LL",
            0b01 => "LL",
            0b10 => "LA",
            _ => "RA or RL",
        };
        return electrodes + " has no contact. Are all the electrodes' clips joined to each other?";
    }

    private string Describe(FrontEndFault fault) => fault switch
    {
        FrontEndFault.NotFound or FrontEndFault.ReadBackFailed =>
            "The chip answers slowly, but not at full speed. Shorten the wires, and take any pull resistors off them.",
        FrontEndFault.SelfTestFailed when IsMax30003 =>
            "The test signal is wrong. The capacitor between CAPP and CAPN must be 1 to 10 microfarads.",
        FrontEndFault.SelfTestFailed => "The test signal is wrong. Check that the breakout gets 3.3 V.",
        _ when IsMax30003 => "No samples come. The chip has no 32.768 kHz clock on FCLK.",
        _ => "No samples come. DRDY (GPIO " + _board.DataReadyPin + ") is loose, or SYNC is low.",
    };
}
