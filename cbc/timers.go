package cbc

import (
	"cmp"
	"container/heap"
	"time"
)

// A timer is a broadcast's entry in the queue.
type timer struct {
	due   time.Time
	place int // its index plus one; 0 if it is not queued
}

// timers is a heap of the broadcasts that wait for something, soonest first.
type timers []*broadcast

func (q timers) Len() int { return len(q) }

func (q timers) Less(i, j int) bool {
	return cmp.Or(q[i].timer.due.Compare(q[j].timer.due), older(q[i], q[j])) < 0
}

func (q timers) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].timer.place, q[j].timer.place = i+1, j+1
}

func (q *timers) Push(x any) {
	b := x.(*broadcast)
	*q = append(*q, b)
	b.timer.place = len(*q)
}

func (q *timers) Pop() any {
	last := len(*q) - 1
	b := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	b.timer.place = 0
	return b
}

// schedule queues b for the next time that it needs, if there is one.
func (q *timers) schedule(b *broadcast) {
	q.remove(b)
	if b.timer.due = b.due(); b.timer.due.Before(never) {
		heap.Push(q, b)
	}
}

func (q *timers) remove(b *broadcast) {
	if b.timer.place > 0 {
		heap.Remove(q, b.timer.place-1)
	}
}
