namespace QtPatch.Ecg;

/// <summary>
/// Remembers how a fast rhythm came about. Exercise builds up over many beats and keeps the wearer's own QRS, while a
/// ventricular rhythm starts at once and brings a shape of its own.
/// </summary>
internal sealed class RateHistory
{
    // 105, 115 and 125 bpm.
    private const int CalmRrMs = 570;
    private const int FastRrMs = 520;
    private const int ExerciseRrMs = 480;

    // So many intervals in a row, each under this share of the usual one before them, are a jump.
    private const int JumpBeats = 4;
    private const int JumpPercent = 75;

    // Motion hides a runner's beats now and then, so a few in a row speak for some time, or until as many are calm.
    private const int ExerciseBeats = 5;
    private const int ExerciseLastsMs = 60_000;
    private const int SuspicionLastsMs = 20_000;

    // The first beats of all are often misjudged, so nothing counts as a change until so many have been alike.
    private const int BeatsToKnowWearer = 16;

    private int _likeBeats;
    private int _rrBeforeMs;
    private int _shortBeats;
    private int _calmBeats;
    private int _exerciseBeats;
    private long _exerciseUntilMs;
    private bool _hasJumped;

    /// <summary>Whether what is now the usual QRS took over in a fast rhythm, and so is not the wearer's own.</summary>
    public bool IsShapeForeign { get; private set; }

    public bool IsExercise(long nowMs) => nowMs < _exerciseUntilMs;

    /// <summary>It may be exercise, although no beats have shown that.</summary>
    public void SuspectExercise(long nowMs)
    {
        if (nowMs + SuspicionLastsMs > _exerciseUntilMs)
        {
            _exerciseUntilMs = nowMs + SuspicionLastsMs;
        }
    }

    /// <param name="complex">It has an interval.</param>
    public void Add(Complex complex, bool hasShapeChanged)
    {
        bool isWearerKnown = _likeBeats == BeatsToKnowWearer;
        if (!isWearerKnown)
        {
            _likeBeats = hasShapeChanged ? 0 : _likeBeats + (complex.IsLike ? 1 : 0);
        }

        int rrMs = complex.RrMs;
        if (rrMs > CalmRrMs)
        {
            _shortBeats = _exerciseBeats = 0;
            _calmBeats = complex.IsLike && complex.IsKnown ? Ints.Min(_calmBeats + 1, ExerciseBeats) : 0;
            if (_calmBeats >= ExerciseBeats)
            {
                _exerciseUntilMs = 0;
            }

            if (hasShapeChanged || complex.UsualRrMs > CalmRrMs)
            {
                _hasJumped = IsShapeForeign = false;
            }

            return;
        }

        _calmBeats = 0;
        IsShapeForeign |= hasShapeChanged && isWearerKnown;
        if (_shortBeats == 0)
        {
            _rrBeforeMs = complex.UsualRrMs;
        }

        _shortBeats = rrMs * 100 < _rrBeforeMs * JumpPercent ? _shortBeats + 1 : 0;
        _hasJumped |= isWearerKnown && _shortBeats >= JumpBeats && rrMs < FastRrMs && !IsExercise(complex.TimeMs);
        _exerciseBeats = complex.IsLike && rrMs < ExerciseRrMs && !_hasJumped ? _exerciseBeats + 1 : 0;
        if (_exerciseBeats >= ExerciseBeats)
        {
            _exerciseUntilMs = complex.TimeMs + ExerciseLastsMs;
        }
    }
}
