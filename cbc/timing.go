package cbc

import (
	"cmp"
	"math"
	"time"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// never is the end of what has no end. It compares and saves like any other time.
var never = time.Date(9999, time.December, 31, 23, 59, 59, 0, time.UTC)

// fromExpiry, as a count, means as many broadcasts as fit before the expiry.
const fromExpiry = -1

// timing is when and how often a broadcast is to go out.
type timing struct {
	period    time.Duration
	count     int       // 0 is until stopped; or fromExpiry
	expires   time.Time // never, if it does not
	effective time.Time // zero unless the start is being held back
	began     time.Time
	// uncounted means that the count ends nothing, as it is for content and a
	// primary notification alone has none (TS 23.041 9.2.16).
	uncounted bool
}

func newTiming(period time.Duration, count int, effective, expires time.Time) timing {
	if expires.IsZero() {
		expires = never
	}
	return timing{
		period: period, count: count,
		effective: earlier(effective.UTC(), never), expires: earlier(expires.UTC(), never),
	}
}

func (t timing) held() bool { return !t.effective.IsZero() }

// from returns t as it will be once it has begun, if it is asked for now.
func (t timing) from(now time.Time) timing {
	t.began, t.effective = later(now, t.effective), time.Time{}
	return t
}

// sameAs reports whether u asks for what t does.
func (t timing) sameAs(u timing) bool {
	return t.period == u.period && t.count == u.count && t.expires.Equal(u.expires) && t.effective.Equal(u.effective)
}

// step is the time that one broadcast stands for. A period of 0, which is for
// a single broadcast, is given time enough for a lost request to be sent again.
func (t timing) step() time.Duration { return cmp.Or(t.period, 30*time.Second) }

// after returns the time that is n periods past from.
func (t timing) after(from time.Time, n int) time.Time {
	if time.Duration(n) > math.MaxInt64/t.step() {
		return never
	}
	return earlier(from.Add(time.Duration(n)*t.step()), never)
}

// counted returns the time at which the count is used up.
func (t timing) counted() time.Time {
	switch {
	case t.count == fromExpiry:
		return t.expires
	case t.count == 0 || t.held():
		return never
	}
	return t.after(t.began, t.count)
}

// end returns the time from which nothing more is to go out.
func (t timing) end() time.Time {
	if t.uncounted {
		return t.expires
	}
	return earlier(t.counted(), t.expires)
}

// remaining returns the count for a request that is sent now, before the end.
// It is 0, "until stopped", if the count has no bound or does not fit the IE.
func (t timing) remaining(now time.Time) sbcap.Count {
	counted := t.counted()
	if t.uncounted && t.count != fromExpiry {
		return sbcap.Count(t.count)
	}
	if counted.After(t.after(now, math.MaxUint16)) {
		return 0
	}
	return sbcap.Count((counted.Sub(now)-1)/t.step() + 1)
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
