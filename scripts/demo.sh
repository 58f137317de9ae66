#!/bin/bash
# Bakes the demo house, asks it where sounds come from, draws the answers, and renders a walk through it.
# usage: demo.sh FOLDER      (from the project's root, after a build)
set -euo pipefail
out=$1
house=$out/house.earshot
mkdir -p "$out"

step() {
  local word shown=()
  for word in "${@:2}"; do [[ $word == *\ * ]] && shown+=("'$word'") || shown+=("$word"); done
  printf '\n# %s\n$ earshot %s\n' "$1" "${shown[*]}"
  build/bin/earshot "${@:2}"
}

piano=(--source 19,13,1.2 --listener 14,3,1.6)
doors=(--open Door_Music --open Door_Front)

step "Bake the house" bake --settings assets/demo/house.toml -o "$house"
step "The piano, from the courtyard" query "$house" "${piano[@]}"
step "Someone in the study upstairs, from the kitchen below" query "$house" --source 3.5,12.5,4.8 --listener 3,13,1.6
step "The smith, with his door shut" query "$house" --source 3,2.5,1.2 --listener 10,6,1.6
step "And with it ajar" query "$house" --source 3,2.5,1.2 --listener 10,6,1.6 --open Door_Workshop=0.2
step "Draw where the piano is heard" plot "$house" "${piano[@]}" "${doors[@]}" --heard --area -2,-2,24,18 \
  --title "The piano, heard across the ground floor" -o "$out/piano.png"
step "Draw the way down the stair" plot "$house" --source 3.5,12.5,4.8 --listener 3,13,1.6 -o "$out/stair.png"
step "Draw how long each room rings" plot "$house" --decay --storey 1 --area -2,-2,24,18 \
  --title "How long each room rings" -o "$out/decay.png"
step "Take the bathhouse's impulse response" impulse "$house" --source 20,2,1.3 --listener 18.5,2.5,1.6 \
  -o "$out/bathhouse.wav"
step "Walk through it on headphones" render "$house" assets/demo/walk.toml --layout binaural -o "$out/walk-headphones.wav"
step "And on loudspeakers" render "$house" assets/demo/walk.toml --layout 5.1 -o "$out/walk-5.1.wav"

printf '\nThe pictures and the sound are in %s. The README says what to listen for.\n' "$out"
