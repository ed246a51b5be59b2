namespace QtPatch.Hal.Ads1293;

/// <summary>
/// Takes the chip from any state to converting the electrodes: identify, wake, configure, self-test, settle. A step
/// makes a few transfers and never waits. After a failure it begins again.
/// </summary>
internal sealed class StartUp
{
    // Waking from power-down takes longer than the crystal (15 ms) and the references (5 ms).
    private const int WakeUs = 100_000;
    private const int RetryUs = 1_000_000;

    // The fifth-order filter forgets an input step in five whole periods, and the first sample read may be older.
    private const int SettlingSamples = 7;
    private const int SampleTimeoutUs = 100_000;

    // The test signal is ±2.4 V / 12, good to 0.1 %, and the offset is under 0.1 mV.
    private const int TestMicrovolts = 200_000;
    private const int TestToleranceMicrovolts = 1_000;
    private const int PositiveTest = 0x40;
    private const int NegativeTest = 0x80;

    private const int StopConverting = 0x00;
    private const int StartConverting = 0x01;

    private readonly RegisterBus _bus;
    private Stage _stage;
    private long _notBeforeUs;
    private long _deadlineUs;
    private int _progress;

    public StartUp(RegisterBus bus) => _bus = bus;

    private enum Stage
    {
        Identify,
        Configure,
        TestPositive,
        TestNegative,
        Settle,
    }

    /// <summary>Why the last attempt failed.</summary>
    public FrontEndFault Failure { get; private set; }

    public void Begin(FrontEndFault cause)
    {
        Failure = cause;
        _stage = Stage.Identify;
        _notBeforeUs = long.MinValue;
    }

    /// <summary>Takes the sample just read, or null. True once the electrodes' signal has settled.</summary>
    public bool Step(long nowUs, int[]? microvolts, int at, int leadCount, DataRate rate)
    {
        if (nowUs < _notBeforeUs)
        {
            return false;
        }

        switch (_stage)
        {
            case Stage.Identify:
                Identify(nowUs);
                return false;
            case Stage.Configure:
                ConfigureNext(nowUs, leadCount, rate);
                return false;
            default:
                return SettleAndCheck(nowUs, microvolts, at, leadCount);
        }
    }

    /// <summary>
    /// The crystal must not stop or start while it clocks the logic (sections 8.3.19 and 8.6.7 of the datasheet). The
    /// clock's register is locked while the chip converts.
    /// </summary>
    public void StopClock()
    {
        _bus.Write(Register.Config, StopConverting);
        _bus.Write(Register.Oscillator, 0);
    }

    private static bool AllLeadsRead(int[] microvolts, int at, int expectedMicrovolts, int leadCount)
    {
        for (int lead = 0; lead < leadCount; lead++)
        {
            int error = microvolts[at + lead] - expectedMicrovolts;
            if (error > TestToleranceMicrovolts || error < -TestToleranceMicrovolts)
            {
                return false;
            }
        }

        return true;
    }

    private void Identify(long nowUs)
    {
        if (!_bus.ChipAnswers())
        {
            Fail(FrontEndFault.NotFound, nowUs);
            return;
        }

        // The chip may still be converting from before a restart of the processor. This also ends a power-down.
        StopClock();
        _notBeforeUs = nowUs + WakeUs;
        _progress = (int)Register.Config;
        _stage = Stage.Configure;
    }

    private void ConfigureNext(long nowUs, int leadCount, DataRate rate)
    {
        var register = (Register)(++_progress);
        if (register > Register.StreamChannels)
        {
            _bus.Write(Register.Config, StartConverting);
            Route(Stage.TestPositive, PositiveTest, nowUs, leadCount);
            return;
        }

        int value = RegisterPlan.ValueOf(register, leadCount, rate);
        if (value != RegisterPlan.LeaveAlone && !_bus.WriteAndVerify(register, value))
        {
            Fail(FrontEndFault.ReadBackFailed, nowUs);
        }
    }

    private bool SettleAndCheck(long nowUs, int[]? microvolts, int at, int leadCount)
    {
        if (microvolts == null)
        {
            if (nowUs > _deadlineUs)
            {
                Fail(FrontEndFault.Stalled, nowUs);
            }

            return false;
        }

        _deadlineUs = nowUs + SampleTimeoutUs;
        if (++_progress < SettlingSamples)
        {
            return false;
        }

        if (_stage == Stage.Settle)
        {
            Failure = FrontEndFault.None;
            return true;
        }

        int expectedMicrovolts = _stage == Stage.TestPositive ? TestMicrovolts : -TestMicrovolts;
        if (!AllLeadsRead(microvolts, at, expectedMicrovolts, leadCount))
        {
            Fail(FrontEndFault.SelfTestFailed, nowUs);
        }
        else
        {
            Route(_stage + 1, _stage == Stage.TestPositive ? NegativeTest : 0, nowUs, leadCount);
        }

        return false;
    }

    private void Route(Stage next, int testSignal, long nowUs, int leadCount)
    {
        for (int lead = 0; lead < leadCount; lead++)
        {
            int routing = testSignal != 0 ? testSignal : RegisterPlan.RoutingOf(lead);
            if (!_bus.WriteAndVerify(Register.FlexCh1 + lead, routing))
            {
                Fail(FrontEndFault.ReadBackFailed, nowUs);
                return;
            }
        }

        _stage = next;
        _progress = 0;
        _deadlineUs = nowUs + SampleTimeoutUs;
    }

    private void Fail(FrontEndFault failure, long nowUs)
    {
        Begin(failure);
        _notBeforeUs = nowUs + RetryUs;
    }
}
