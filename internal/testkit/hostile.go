package testkit

import (
	"fmt"
	"io"
	"reflect"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

// The caps on one call. They are far above what small arguments need, as they look for hangs and not for speed.
const (
	hostileTime  = time.Minute
	hostileBytes = 1 << 30
)

// Hostile calls fn, whose last result is an error, with the good arguments, which must succeed.
// Then it spoils one argument at a time, or one exported field or element within it, making that
// zero, negative, NaN, infinite, huge, empty or nil. Such a call may succeed or return an error,
// but fails the test if it panics, hangs or allocates a gigabyte.
//
// Pass a method as (*T).Method with its receiver first, and an option as a closure over its
// values. Each call gets its own copy of the arguments, and readers are rewound.
func Hostile(tb testing.TB, fn any, good ...any) {
	tb.Helper()
	f := reflect.ValueOf(fn)
	name := runtime.FuncForPC(f.Pointer()).Name()
	args := make([]reflect.Value, len(good))
	for i, arg := range good {
		args[i] = reflect.New(parameter(f.Type(), i)).Elem()
		if arg != nil {
			args[i].Set(reflect.ValueOf(arg).Convert(args[i].Type()))
		}
	}
	if got := attempt(f, args); got.fault != "" || got.err != nil {
		tb.Errorf("%s with good arguments: %v %s", name, got.err, got.fault)
		return
	}
	for i, arg := range args {
		for _, bad := range spoilt(arg, 0) {
			args[i] = bad.value
			got := attempt(f, args)
			if got.fault != "" {
				tb.Errorf("%s with argument %d%s: %s", name, i+1, bad.how, got.fault)
			}
			if got.running {
				tb.FailNow()
			}
		}
		args[i] = arg
	}
}

func parameter(fn reflect.Type, i int) reflect.Type {
	if last := fn.NumIn() - 1; fn.IsVariadic() && i >= last {
		return fn.In(last).Elem()
	}
	return fn.In(i)
}

type outcome struct {
	err     error
	fault   string
	running bool
}

func attempt(f reflect.Value, args []reflect.Value) outcome {
	own := make([]reflect.Value, len(args))
	for i, arg := range args {
		own[i] = duplicate(arg)
		if reader, ok := arg.Interface().(io.Seeker); ok && !reflect.ValueOf(reader).IsZero() {
			_, _ = reader.Seek(0, io.SeekStart) // one that cannot rewind fails the call instead
		}
	}
	before, done := allocated(), make(chan outcome, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- outcome{fault: fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())}
			}
		}()
		results := f.Call(own)
		err, _ := results[len(results)-1].Interface().(error)
		done <- outcome{err: err}
	}()
	select {
	case got := <-done:
		if used := allocated() - before; used > hostileBytes && got.fault == "" {
			got.fault = fmt.Sprintf("allocated %d MB", used>>20)
		}
		return got
	case <-time.After(hostileTime):
		return outcome{fault: "no answer in " + hostileTime.String(), running: true}
	}
}

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
