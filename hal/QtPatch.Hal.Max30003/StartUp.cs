namespace QtPatch.Hal.Max30003;

/// <summary>
/// Takes the chip from any state to converting the electrodes, in about three seconds: reset, identify, configure,
/// self-test, connect. A step makes a few transfers and never waits. After a failure it begins again.
/// </summary>
internal sealed class StartUp
{
    private const int StepUs = 20_000;
    private const int RetryUs = 1_000_000;
    private const int LockTimeoutUs = 2_000_000;

    // A fast recovery lasts half a second, and the digital filter remembers it for 21 samples.
    private const int RecoverySamples = 100;
    private const int SettlingSamples = 24;

    // The 200 Hz clock, the channel on, lead-off by 10 nA against ±300 mV, and 100 MΩ of bias on both inputs.
    private const int General = 0x281217;

    // 200 Hz, a gain of 20, the 40 Hz low-pass, and no digital high-pass: that one would bend the T wave again.
    private const int Ecg = 0x801000;

    // A square wave of ±0.5 mV at about 1 Hz. It goes to the positive input, with the wearer disconnected.
    private const int TestSignalOn = 0x704800;
    private const int TestSignalOff = 0x004800;
    private const int InputsToTestSignal = 0x390000;
    private const int InputsToElectrodes = 0x000000;

    // Recovery charges the capacitor to the electrodes' offset. The chip does so by itself after 125 ms beyond ±25 mV.
    private const int RecoverNow = 0x600000;
    private const int RecoverWhenSaturated = 0xA00000;

    private readonly RegisterBus _bus;
    private readonly Fifo _fifo;
    private readonly SelfTest _selfTest = new();
    private Stage _stage;
    private long _lockByUs;
    private int _samplesToIgnore;
    private bool _hasPassed;

    public StartUp(RegisterBus bus, Fifo fifo)
    {
        _bus = bus;
        _fifo = fifo;
    }

    private enum Stage
    {
        Reset,
        Configure,
        Lock,
        Recover,
        Settle,
        Test,
        Done,
    }

    /// <summary>Why the last attempt failed.</summary>
    public FrontEndFault Failure { get; private set; }

    /// <summary>When the next step is due.</summary>
    public long DueUs { get; private set; }

    public bool IsDone => _stage == Stage.Done;

    public int HighPassMillihertz => _selfTest.HighPassMillihertz;

    public void Begin(FrontEndFault cause, long dueUs)
    {
        Failure = cause;
        DueUs = dueUs;
        _stage = Stage.Reset;
        _hasPassed = false;
    }

    public void Step(long nowUs)
    {
        if (nowUs < DueUs)
        {
            return;
        }

        DueUs = nowUs + StepUs;
        FrontEndFault fault = _stage switch
        {
            Stage.Reset => Reset(),
            Stage.Configure => Configure(nowUs),
            Stage.Lock => AwaitLock(nowUs),
            _ => TakeSamples(nowUs),
        };
        if (fault != FrontEndFault.None)
        {
            Begin(fault, nowUs + RetryUs);
        }
    }

    private static FrontEndFault ReadBack(bool isRight) => isRight ? FrontEndFault.None : FrontEndFault.ReadBackFailed;

    private FrontEndFault Reset()
    {
        _bus.Write(Register.Reset, 0);
        _stage = Stage.Configure;
        return FrontEndFault.None;
    }

    private FrontEndFault Configure(long nowUs)
    {
        if (!_bus.ChipAnswers())
        {
            return FrontEndFault.NotFound;
        }

        _stage = Stage.Lock;
        _lockByUs = nowUs + LockTimeoutUs;
        return ReadBack(_bus.WriteAndVerify(Register.General, General) && _bus.WriteAndVerify(Register.Ecg, Ecg));
    }

    private FrontEndFault AwaitLock(long nowUs)
    {
        if ((_bus.Read(Register.Status) & RegisterBus.StatusClockUnlocked) != 0)
        {
            return nowUs < _lockByUs ? FrontEndFault.None : FrontEndFault.Stalled;
        }

        FrontEndFault fault = Connect(InputsToTestSignal, TestSignalOn);
        _fifo.Synchronize();
        return fault;
    }

    /// <summary>The test signal and the wearer are never connected together.</summary>
    private FrontEndFault Connect(int inputs, int testSignal)
    {
        _stage = Stage.Recover;
        _samplesToIgnore = RecoverySamples;
        return ReadBack(
            _bus.WriteAndVerify(Register.TestSignal, testSignal)
            && _bus.WriteAndVerify(Register.InputSwitches, inputs)
            && _bus.WriteAndVerify(Register.FastRecovery, RecoverNow));
    }

    private FrontEndFault TakeSamples(long nowUs)
    {
        FrontEndFault fault = _fifo.Drain(nowUs);
        if (fault != FrontEndFault.None)
        {
            return fault;
        }

        DueUs = _fifo.NextDrainUs;
        if (_stage == Stage.Test)
        {
            return Test();
        }

        _samplesToIgnore -= _fifo.Count;
        return _samplesToIgnore > 0 ? FrontEndFault.None : EndWait();
    }

    private FrontEndFault EndWait()
    {
        if (_stage == Stage.Recover)
        {
            _stage = Stage.Settle;
            _samplesToIgnore = SettlingSamples;
            return ReadBack(_bus.WriteAndVerify(Register.FastRecovery, RecoverWhenSaturated));
        }

        if (_hasPassed)
        {
            _stage = Stage.Done;
            Failure = FrontEndFault.None;
        }
        else
        {
            _stage = Stage.Test;
            _selfTest.Begin();
        }

        return FrontEndFault.None;
    }

    private FrontEndFault Test()
    {
        if (_fifo.Lost > 0)
        {
            _selfTest.Begin();
        }
        else if (_selfTest.Take(_fifo.Microvolts, _fifo.Count))
        {
            _hasPassed = _selfTest.Passes();
            return _hasPassed ? Connect(InputsToElectrodes, TestSignalOff) : FrontEndFault.SelfTestFailed;
        }

        return FrontEndFault.None;
    }
}
